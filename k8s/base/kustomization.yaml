# Three nodes. An overlay adds the image and the database; see docs/operating.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: strikebook
resources:
  - namespace.yaml
  - nodes.yaml
  - services.yaml
  - network-policy.yaml
  - audit.yaml
# A generated name holds a hash of the content, so a change rolls the nodes.
configMapGenerator:
  - name: strikebook-config
    files:
      - venue.conf
      - listing.csv
  - name: strikebook-database
    literals:
      - STRIKEBOOK_DATABASE_URL=jdbc:postgresql://strikebook-database:5432/strikebook
      - STRIKEBOOK_DATABASE_USER=strikebook
      - STRIKEBOOK_DATABASE_PASSWORD_FILE=/etc/strikebook/database/password
