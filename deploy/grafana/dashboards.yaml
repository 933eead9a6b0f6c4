apiVersion: 1
providers:
  - name: Strikebook
    type: file
    options:
      path: /etc/strikebook/dashboards
