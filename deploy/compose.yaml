# Caddy, the app, a worker and Redis, on a Supabase project. Settings come from ../.env. See docs/deploy.md.
name: livery

x-settings: &settings
  PORT: "3000"
  REDIS_URL: redis://redis:6379
  LIVERY_TRUST_PROXY: "true"
  LIVERY_WORKER: "false"
  # Without these, each container would start an embedded stack of its own.
  SUPABASE_URL: ${SUPABASE_URL:?Set it in .env, and pass --env-file .env}
  SUPABASE_DB_URL: ${SUPABASE_DB_URL:?Set it in .env}
  LIVERY_ROOT_URL: ${LIVERY_ROOT_URL:?Set it in .env}

x-livery: &livery
  build: ..
  env_file: ../.env
  environment: *settings
  init: true
  restart: unless-stopped
  # Long enough for replies under way to end and be stored.
  stop_grace_period: 40s
  depends_on: [redis]

services:
  app:
    <<: *livery
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:3000/api/health').then((r) => process.exit(r.ok ? 0 : 1))"]
      interval: 10s
      start_period: 60s

  worker:
    <<: *livery
    command: [worker]

  redis:
    image: redis:7-alpine
    # It holds nothing that must last.
    command: [redis-server, --save, ""]
    restart: unless-stopped

  caddy:
    image: caddy:2
    environment:
      LIVERY_UPSTREAM: app:3000
    ports: ["80:80", "443:443", "443:443/udp"]
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data
    restart: unless-stopped
    depends_on:
      app:
        condition: service_healthy

volumes:
  certificates:
