# The production overlay on one small machine, for k8s/rehearse: with a primary and a synchronous
# standby of its own, the load job, and clients that must show a certificate.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: strikebook
resources:
  - ../overlays/production
  - ../load
  - database.yaml
patches:
  - path: nodes.yaml
  - path: load.yaml
    target: {kind: CronJob, name: strikebook-load}
images:
  - name: registry.example.com/strikebook
    newName: strikebook
  - name: strikebook
    newTag: 0.1.0
configMapGenerator:
  - name: strikebook-database
    behavior: merge
    literals:
      - STRIKEBOOK_DATABASE_URL=jdbc:postgresql://strikebook-primary,strikebook-standby/postgres?targetServerType=primary&sslmode=verify-full&sslrootcert=/etc/strikebook/database/ca.crt
  - name: strikebook-postgres
    files:
      - run-postgres
