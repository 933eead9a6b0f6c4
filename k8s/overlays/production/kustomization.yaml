# TLS for members, between nodes and to the database. The database is yours, and must replicate
# synchronously. Replace the example hosts; docs/operating.md lists the Secrets to create.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: strikebook
resources:
  - ../../base
patches:
  - path: nodes.yaml
images:
  - name: strikebook
    newName: registry.example.com/strikebook
    newTag: 0.1.0
configMapGenerator:
  - name: strikebook-config
    behavior: merge
    files:
      - tls.conf
  - name: strikebook-database
    behavior: merge
    literals:
      - STRIKEBOOK_DATABASE_URL=jdbc:postgresql://db-a.example.com,db-b.example.com/strikebook?targetServerType=primary&sslmode=verify-full&sslrootcert=/etc/strikebook/database/ca.crt
