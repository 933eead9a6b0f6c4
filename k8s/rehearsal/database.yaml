# A primary and its standby. Nothing promotes the standby but the rehearsal, and its copy ends with its pod.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: strikebook-primary
spec:
  serviceName: strikebook-primary
  selector:
    matchLabels: {app.kubernetes.io/name: strikebook, app.kubernetes.io/component: database}
  template:
    metadata:
      labels: {app.kubernetes.io/name: strikebook, app.kubernetes.io/component: database}
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: postgres
          image: postgres:17
          command: [sh, /etc/strikebook/postgres/run-postgres, primary]
          ports:
            - {name: postgres, containerPort: 5432}
          readinessProbe:
            exec:
              command: [pg_isready, --host=/tmp, --username=strikebook, --dbname=postgres]
            periodSeconds: 2
            timeoutSeconds: 2
          resources:
            requests: {cpu: 100m, memory: 512Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql/data}
            - {name: postgres, mountPath: /etc/strikebook/postgres, readOnly: true}
            - {name: database, mountPath: /etc/strikebook/database, readOnly: true}
            - {name: database-tls, mountPath: /etc/strikebook/database-tls, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: postgres
          configMap: {name: strikebook-postgres}
        - name: database
          secret: {secretName: strikebook-database}
        - name: database-tls
          secret: {secretName: strikebook-database-tls, defaultMode: 0440}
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
  name: strikebook-primary
spec:
  selector: {app.kubernetes.io/name: strikebook, app.kubernetes.io/component: database}
  ports:
    - {name: postgres, port: 5432, targetPort: postgres}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: strikebook-standby
spec:
  serviceName: strikebook-standby
  selector:
    matchLabels: {app.kubernetes.io/name: strikebook, app.kubernetes.io/component: standby}
  template:
    metadata:
      labels: {app.kubernetes.io/name: strikebook, app.kubernetes.io/component: standby}
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: postgres
          image: postgres:17
          command: [sh, /etc/strikebook/postgres/run-postgres, standby]
          ports:
            - {name: postgres, containerPort: 5432}
          readinessProbe:
            exec:
              command: [pg_isready, --host=/tmp, --username=strikebook, --dbname=postgres]
            periodSeconds: 2
            timeoutSeconds: 2
          resources:
            requests: {cpu: 100m, memory: 512Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql/data}
            - {name: postgres, mountPath: /etc/strikebook/postgres, readOnly: true}
            - {name: database, mountPath: /etc/strikebook/database, readOnly: true}
            - {name: database-tls, mountPath: /etc/strikebook/database-tls, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: data
          emptyDir: {}
        - name: postgres
          configMap: {name: strikebook-postgres}
        - name: database
          secret: {secretName: strikebook-database}
        - name: database-tls
          secret: {secretName: strikebook-database-tls, defaultMode: 0440}
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: strikebook-standby
spec:
  selector: {app.kubernetes.io/name: strikebook, app.kubernetes.io/component: standby}
  ports:
    - {name: postgres, port: 5432, targetPort: postgres}
