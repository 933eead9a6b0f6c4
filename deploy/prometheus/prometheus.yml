global:
  scrape_interval: 5s
  evaluation_interval: 5s
rule_files:
  - alerts.yaml
scrape_configs:
  - job_name: strikebook
    static_configs:
      - targets: ["node-0:8080", "node-1:8080", "node-2:8080"]
