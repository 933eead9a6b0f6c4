apiVersion: apps/v1
kind: Deployment
metadata:
  name: strikebook
spec:
  template:
    spec:
      topologySpreadConstraints:
        - $patch: replace
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: DoNotSchedule
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: strikebook
              app.kubernetes.io/component: node
          # Counting the old pods too would leave a rollout's new ones uneven.
          matchLabelKeys: [pod-template-hash]
        - topologyKey: topology.kubernetes.io/zone
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: strikebook
              app.kubernetes.io/component: node
      containers:
        - name: node
          args:
            - node
            - --config=/etc/strikebook/config/venue.conf
            - --config=/etc/strikebook/config/tls.conf
          resources:
            requests: {cpu: "4", memory: 8Gi}
            limits: {memory: 8Gi}
          volumeMounts:
            - {name: gateway-tls, mountPath: /etc/strikebook/gateway-tls, readOnly: true}
            - {name: cluster-tls, mountPath: /etc/strikebook/cluster-tls, readOnly: true}
      volumes:
        - name: gateway-tls
          secret: {secretName: strikebook-gateway-tls}
        - name: cluster-tls
          secret: {secretName: strikebook-cluster-tls}
