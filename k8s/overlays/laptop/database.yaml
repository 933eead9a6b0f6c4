# One PostgreSQL, with no replica and no backup.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: strikebook-database
spec:
  serviceName: strikebook-database
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: strikebook
      app.kubernetes.io/component: database
  template:
    metadata:
      labels:
        app.kubernetes.io/name: strikebook
        app.kubernetes.io/component: database
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: postgres
          image: postgres:17
          args: [-c, shared_buffers=256MB, -c, max_wal_size=2GB]
          env:
            - {name: POSTGRES_USER, value: strikebook}
            - {name: POSTGRES_PASSWORD_FILE, value: /etc/strikebook/database/password}
            - {name: PGDATA, value: /var/lib/postgresql/data/journal}
          ports:
            - {name: postgres, containerPort: 5432}
          readinessProbe:
            exec:
              command: [pg_isready, --host=127.0.0.1, --username=strikebook]
            periodSeconds: 2
            timeoutSeconds: 2
          resources:
            requests: {cpu: 250m, memory: 512Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql/data}
            - {name: database, mountPath: /etc/strikebook/database, readOnly: true}
            - {name: sockets, mountPath: /var/run/postgresql}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: database
          secret: {secretName: strikebook-database}
        - name: sockets
          emptyDir: {}
        - name: tmp
          emptyDir: {}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: strikebook-database
spec:
  selector:
    app.kubernetes.io/name: strikebook
    app.kubernetes.io/component: database
  ports:
    - {name: postgres, port: 5432, targetPort: postgres}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: strikebook-database
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: strikebook
      app.kubernetes.io/component: database
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: strikebook
      ports:
        - port: postgres
