# The production shape. docs/operations.md says what to put in .env.

x-graetz: &graetz
  build: .
  init: true
  restart: unless-stopped
  env_file: .env
  environment:
    DATABASE_URL: postgres://graetz@postgres:5432/graetz
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    REDIS_URL: redis://redis:6379/0
    GRAETZ_BIND: 0.0.0.0:8000
    GRAETZ_LOG_LEVEL: ${GRAETZ_LOG_LEVEL:-info}
  volumes:
    - data:/data
  depends_on:
    setup:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

x-health: &health
  interval: 30s
  timeout: 20s
  start_period: 60s

services:
  setup:
    <<: *graetz
    command: graetz setup
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *graetz
    command: gunicorn --config python:graetz.gunicorn graetz.wsgi
    ports:
      # Loopback only: the proxy that holds the TLS certificate is the way in.
      - 127.0.0.1:${PORT:-8000}:8000
    healthcheck:
      <<: *health
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]

  # Each kind of work has its own workers, so that none can hold up marking. When processors are
  # short, students come first and bulk work last: cpu_shares says so between containers, and nice
  # where these commands are run without them.
  worker:
    <<: *graetz
    cpu_shares: 128
    command: nice -n 10 celery --quiet --app graetz.celery worker --queues marking,sweeps --hostname marking@%h --concurrency 2 --without-gossip --without-mingle --without-heartbeat
    healthcheck:
      <<: *health
      test: [CMD, graetz, status, marking]

  worker-bulk:
    <<: *graetz
    cpu_shares: 16
    command: nice -n 19 celery --quiet --app graetz.celery worker --queues bulk --hostname bulk@%h --concurrency 2 --without-gossip --without-mingle --without-heartbeat
    healthcheck:
      <<: *health
      test: [CMD, graetz, status, bulk]

  worker-delivery:
    <<: *graetz
    cpu_shares: 128
    command: nice -n 10 celery --quiet --app graetz.celery worker --queues delivery --hostname delivery@%h --pool threads --concurrency 16 --without-gossip --without-mingle --without-heartbeat
    healthcheck:
      <<: *health
      test: [CMD, graetz, status, delivery]

  beat:
    <<: *graetz
    command: celery --quiet --app graetz.celery beat
    healthcheck:
      <<: *health
      test: [CMD, graetz, status, sweeps]

  redis:
    image: redis:7-alpine
    # Redis carries only nudges, so it keeps nothing on disk.
    command: redis-server --save "" --appendonly no --maxmemory-policy noeviction
    restart: unless-stopped
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

  postgres:
    image: postgres:15-alpine
    restart: unless-stopped
    environment:
      POSTGRES_USER: graetz
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, graetz]
      interval: 5s
      start_period: 60s

volumes:
  data:
  postgres:
