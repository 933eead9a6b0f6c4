apiVersion: v1
kind: Namespace
metadata:
  name: strikebook
  labels:
    pod-security.kubernetes.io/enforce: restricted
