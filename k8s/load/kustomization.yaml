# The load job, for the laptop overlay and the rehearsal.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - load.yaml
