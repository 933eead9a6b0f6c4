apiVersion: apps/v1
kind: Deployment
metadata:
  name: strikebook
spec:
  replicas: 3
  # A new node is in the cluster before an old one hands its shards over.
  strategy:
    type: RollingUpdate
    rollingUpdate:
      maxSurge: 1
      maxUnavailable: 0
  minReadySeconds: 5
  selector:
    matchLabels:
      app.kubernetes.io/name: strikebook
      app.kubernetes.io/component: node
  template:
    metadata:
      labels:
        app.kubernetes.io/name: strikebook
        app.kubernetes.io/component: node
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9464"
    spec:
      # Nodes find each other through the database, and need no access to the Kubernetes API.
      automountServiceAccountToken: false
      # The first process of a namespace cannot be killed from inside, as `chaos` would kill it.
      shareProcessNamespace: true
      # Their variables would start with STRIKEBOOK_, as settings do.
      enableServiceLinks: false
      # The pause before SIGTERM, and the 80 s that a node allows its hand-over.
      terminationGracePeriodSeconds: 120
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: strikebook
              app.kubernetes.io/component: node
      containers:
        - name: node
          image: strikebook
          args: [node, --config=/etc/strikebook/config/venue.conf]
          envFrom:
            - configMapRef:
                name: strikebook-database
          env:
            - name: STRIKEBOOK_CLUSTER_HOST
              valueFrom:
                fieldRef:
                  fieldPath: status.podIP
            - name: STRIKEBOOK_FIX_CLOCK_TOLERANCE
              value: 120s
            - name: STRIKEBOOK_FIX_BIND
              value: 0.0.0.0
            - name: STRIKEBOOK_HTTP_BIND
              value: 0.0.0.0
            - name: STRIKEBOOK_MONITORING_BIND
              value: 0.0.0.0
            - name: STRIKEBOOK_MONITORING_PORT
              value: "9464"
            - name: STRIKEBOOK_LOG_FORMAT
              value: json
          ports:
            - {name: fix, containerPort: 9880}
            - {name: http, containerPort: 8080}
            - {name: monitoring, containerPort: 9464}
            - {name: remoting, containerPort: 25520}
          startupProbe:
            httpGet: {path: /health/live, port: monitoring}
            periodSeconds: 1
            timeoutSeconds: 2
            failureThreshold: 300
          readinessProbe:
            httpGet: {path: /health/ready, port: monitoring}
            periodSeconds: 1
            timeoutSeconds: 2
            failureThreshold: 3
          # It stays live while the database is away. A node that is downed exits by itself.
          livenessProbe:
            httpGet: {path: /health/live, port: monitoring}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          lifecycle:
            # The services drop the pod first, so that members who are sent away reconnect elsewhere.
            preStop:
              exec:
                command: [sleep, "2"]
          # The heap is 70% of the memory limit. A CPU limit would add pauses, so there is none.
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: config, mountPath: /etc/strikebook/config, readOnly: true}
            - {name: members, mountPath: /etc/strikebook/members, readOnly: true}
            - {name: operator, mountPath: /etc/strikebook/operator, readOnly: true}
            - {name: database, mountPath: /etc/strikebook/database, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: config
          configMap: {name: strikebook-config}
        - name: members
          secret: {secretName: strikebook-members}
        - name: operator
          secret: {secretName: strikebook-operator}
        - name: database
          secret: {secretName: strikebook-database}
        - name: tmp
          emptyDir: {sizeLimit: 256Mi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: strikebook
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: strikebook
      app.kubernetes.io/component: node
