# Trades for 150 seconds, then audits the journal against what the members were told.
# Suspended, as a template: kubectl create job load --from=cronjob/strikebook-load
apiVersion: batch/v1
kind: CronJob
metadata:
  name: strikebook-load
spec:
  suspend: true
  schedule: "0 22 * * *"
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 0
      activeDeadlineSeconds: 1800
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
          initContainers:
            - name: load
              image: strikebook
              args:
                - load
                - --fix=strikebook-fix:9880
                - --http=http://strikebook-http:8080
                - --secrets=/etc/strikebook/members
                - --flow=members
                - --rate=100
                - --warm-up=0s
                - --duration=150s
                - --ledgers=/tmp/ledgers
              env:
                - name: STRIKEBOOK_JAVA_OPTS
                  value: -XX:MaxRAMPercentage=70
              resources:
                requests: {cpu: 250m, memory: 1Gi}
                limits: {memory: 1Gi}
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities:
                  drop: [ALL]
              volumeMounts:
                - {name: members, mountPath: /etc/strikebook/members, readOnly: true}
                - {name: tmp, mountPath: /tmp}
          containers:
            - name: audit
              image: strikebook
              args: [audit, --ledgers=/tmp/ledgers, --late-ledgers]
              envFrom:
                - configMapRef:
                    name: strikebook-database
              env:
                - name: STRIKEBOOK_JAVA_OPTS
                  value: -XX:MaxRAMPercentage=70
              resources:
                requests: {cpu: 250m, memory: 1Gi}
                limits: {memory: 1Gi}
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities:
                  drop: [ALL]
              volumeMounts:
                - {name: database, mountPath: /etc/strikebook/database, readOnly: true}
                - {name: tmp, mountPath: /tmp}
          volumes:
            - name: members
              secret: {secretName: strikebook-members}
            - name: database
              secret: {secretName: strikebook-database}
            - name: tmp
              emptyDir: {sizeLimit: 1Gi}
