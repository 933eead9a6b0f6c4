# Any node serves any member, so neither service needs affinity.
apiVersion: v1
kind: Service
metadata:
  name: strikebook-fix
spec:
  selector:
    app.kubernetes.io/name: strikebook
    app.kubernetes.io/component: node
  ports:
    - {name: fix, port: 9880, targetPort: fix}
---
apiVersion: v1
kind: Service
metadata:
  name: strikebook-http
spec:
  selector:
    app.kubernetes.io/name: strikebook
    app.kubernetes.io/component: node
  ports:
    - {name: http, port: 8080, targetPort: http}
