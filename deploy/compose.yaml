# Parley, Postgres, and Caddy for TLS. Settings go in a file named .env beside this one: see
# docs/deployment.md.
name: parley

services:
  parley:
    build: ..
    init: true
    restart: unless-stopped
    env_file: .env
    environment:
      HOST: 0.0.0.0
      PORT: "3000"
      DATA_DIR: /data
      AUTH_SECRET: ${AUTH_SECRET:?Set it in deploy/.env to the output of openssl rand -hex 32}
      DATABASE_URL: postgres://parley:${POSTGRES_PASSWORD}@postgres/parley
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: parley
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in deploy/.env to the output of openssl rand -hex 32}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the server that sets the database up answers on the socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=parley]
      interval: 2s
      retries: 30

  caddy:
    image: caddy:2
    restart: unless-stopped
    environment:
      AUTH_URL: ${AUTH_URL:?Set it in deploy/.env to the address that people will open}
    ports:
      - "80:80"
      - "443:443"
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data

volumes:
  postgres:
  certificates:
