# A node lists the pods of its namespace to find the others, and may do nothing else.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: strikebook
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: strikebook
rules:
  - apiGroups: [""]
    resources: [pods]
    verbs: [list]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: strikebook
subjects:
  - kind: ServiceAccount
    name: strikebook
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: strikebook
