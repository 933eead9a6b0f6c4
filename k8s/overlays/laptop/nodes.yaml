apiVersion: apps/v1
kind: Deployment
metadata:
  name: strikebook
spec:
  template:
    spec:
      containers:
        - name: node
          env:
            # Nodes that share a few cores pause for longer than the default allows.
            - name: STRIKEBOOK_CLUSTER_FAILURE_TIMEOUT
              value: 10s
            # A new node's optimizing compiler would take a core for a minute, which the others need.
            - name: STRIKEBOOK_JAVA_OPTS
              value: -XX:TieredStopAtLevel=1
          # A pod's successor starts at once, and takes the cores for some seconds. The hand-over waits for that.
          lifecycle:
            preStop:
              exec:
                command: [sleep, "10"]
          resources:
            requests: {cpu: 250m, memory: 1Gi}
            limits: {memory: 1536Mi}
