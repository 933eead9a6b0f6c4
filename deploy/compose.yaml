# Three nodes, PostgreSQL, Prometheus and Grafana, published on loopback only:
#   deploy/make-secrets deploy/secrets
#   docker compose -f deploy/compose.yaml up --build --wait
name: strikebook

x-node-settings: &node-settings
  STRIKEBOOK_DATABASE_URL: jdbc:postgresql://database:5432/strikebook
  STRIKEBOOK_DATABASE_PASSWORD_FILE: /etc/strikebook/database/password
  STRIKEBOOK_FIX_BIND: 0.0.0.0
  STRIKEBOOK_FIX_CLOCK_TOLERANCE: 120s
  STRIKEBOOK_HTTP_BIND: 0.0.0.0
  # Nodes that share a few cores pause for longer than the default allows.
  STRIKEBOOK_CLUSTER_FAILURE_TIMEOUT: 10s

# The nodes find each other through the database.
x-node: &node
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  command: [node, --config=/etc/strikebook/config/venue.conf]
  restart: unless-stopped
  stop_grace_period: 120s
  mem_limit: 1536m
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  volumes:
    - ../k8s/base:/etc/strikebook/config:ro
    - ./secrets/members:/etc/strikebook/members:ro
    - ./secrets/operator:/etc/strikebook/operator:ro
    - ./secrets/database:/etc/strikebook/database:ro
  depends_on:
    database:
      condition: service_healthy
  healthcheck:
    test:
      - CMD
      - bash
      - -c
      - exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health/ready HTTP/1.0\r\n\r\n' >&3 && grep -q '^HTTP/1.. 200' <&3
    interval: 5s
    timeout: 5s
    start_period: 3m

services:
  node-0:
    <<: *node
    environment:
      <<: *node-settings
      STRIKEBOOK_CLUSTER_HOST: node-0
    ports: ["127.0.0.1:9880:9880", "127.0.0.1:8080:8080"]

  node-1:
    <<: *node
    environment:
      <<: *node-settings
      STRIKEBOOK_CLUSTER_HOST: node-1
    ports: ["127.0.0.1:9881:9880", "127.0.0.1:8081:8080"]

  node-2:
    <<: *node
    environment:
      <<: *node-settings
      STRIKEBOOK_CLUSTER_HOST: node-2
    ports: ["127.0.0.1:9882:9880", "127.0.0.1:8082:8080"]

  database:
    image: postgres:17
    command: [-c, shared_buffers=256MB, -c, max_wal_size=2GB]
    restart: unless-stopped
    environment:
      POSTGRES_USER: strikebook
      POSTGRES_PASSWORD_FILE: /etc/strikebook/database/password
    volumes:
      - journal:/var/lib/postgresql/data
      - ./secrets/database:/etc/strikebook/database:ro
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=strikebook]
      interval: 2s
      retries: 60

  # Prometheus has no login, so it is reached through Grafana only.
  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - metrics:/prometheus

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    environment:
      GF_SECURITY_ADMIN_PASSWORD__FILE: /etc/strikebook/grafana/password
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/strikebook/dashboards/venue.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    volumes:
      - ./grafana/datasource.yaml:/etc/grafana/provisioning/datasources/strikebook.yaml:ro
      - ./grafana/dashboards.yaml:/etc/grafana/provisioning/dashboards/strikebook.yaml:ro
      - ./grafana/venue.json:/etc/strikebook/dashboards/venue.json:ro
      - ./secrets/grafana:/etc/strikebook/grafana:ro
    ports: ["127.0.0.1:3000:3000"]

volumes:
  journal:
  metrics:
