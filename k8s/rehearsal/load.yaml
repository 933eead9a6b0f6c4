# The load job over TLS, with a certificate of its own.
- op: replace
  path: /spec/jobTemplate/spec/template/spec/initContainers/0/args/1
  value: --fix=tls://strikebook-fix:9880
- op: replace
  path: /spec/jobTemplate/spec/template/spec/initContainers/0/args/2
  value: --http=https://strikebook-http:8080
- op: replace
  path: /spec/jobTemplate/spec/template/spec/initContainers/0/env
  value:
    - name: PASSWORD
      valueFrom:
        secretKeyRef: {name: strikebook-client-tls, key: password}
    - name: STRIKEBOOK_JAVA_OPTS
      value: >-
        -XX:MaxRAMPercentage=70
        -Djavax.net.ssl.keyStore=/etc/strikebook/client-tls/keystore.p12 -Djavax.net.ssl.keyStorePassword=$(PASSWORD)
        -Djavax.net.ssl.trustStore=/etc/strikebook/client-tls/truststore.p12 -Djavax.net.ssl.trustStorePassword=$(PASSWORD)
- op: add
  path: /spec/jobTemplate/spec/template/spec/initContainers/0/volumeMounts/-
  value: {name: client-tls, mountPath: /etc/strikebook/client-tls, readOnly: true}
- op: add
  path: /spec/jobTemplate/spec/template/spec/volumes/-
  value: {name: client-tls, secret: {secretName: strikebook-client-tls}}
