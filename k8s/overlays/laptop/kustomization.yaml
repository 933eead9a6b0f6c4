# For kind, minikube or Docker Desktop: small nodes, a PostgreSQL of its own, and the load job.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: strikebook
resources:
  - ../../base
  - ../../load
  - database.yaml
patches:
  - path: nodes.yaml
images:
  - name: strikebook
    newTag: 0.1.0
