# FIX and HTTP ask for a login. Monitoring changes nothing. Remoting is for the nodes alone.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: strikebook-nodes
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: strikebook
      app.kubernetes.io/component: node
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: fix
        - port: http
        - port: monitoring
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: strikebook
              app.kubernetes.io/component: node
      ports:
        - port: remoting
