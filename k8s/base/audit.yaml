# Suspended, as a template: kubectl create job audit --from=cronjob/strikebook-audit
apiVersion: batch/v1
kind: CronJob
metadata:
  name: strikebook-audit
spec:
  suspend: true
  schedule: "0 22 * * *"
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 0
      activeDeadlineSeconds: 21600
      ttlSecondsAfterFinished: 86400
      template:
        metadata:
          labels:
            app.kubernetes.io/name: strikebook
            app.kubernetes.io/component: job
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          enableServiceLinks: false
          securityContext:
            runAsNonRoot: true
            runAsUser: 10001
            runAsGroup: 10001
            fsGroup: 10001
            seccompProfile:
              type: RuntimeDefault
          containers:
            - name: audit
              image: strikebook
              args: [audit]
              envFrom:
                - configMapRef:
                    name: strikebook-database
              env:
                - name: STRIKEBOOK_JAVA_OPTS
                  value: -XX:MaxRAMPercentage=70
              resources:
                requests: {cpu: 250m, memory: 2Gi}
                limits: {memory: 2Gi}
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities:
                  drop: [ALL]
              volumeMounts:
                - {name: database, mountPath: /etc/strikebook/database, readOnly: true}
                - {name: tmp, mountPath: /tmp}
          volumes:
            - name: database
              secret: {secretName: strikebook-database}
            - name: tmp
              emptyDir: {sizeLimit: 1Gi}
