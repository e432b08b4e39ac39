# Adds PostgreSQL: docker compose -f compose.yaml -f compose.postgres.yaml up -d
services:
  cropup:
    environment:
      # The password is given apart, so that it may hold any character.
      CROPUP_DATABASE_URL: postgresql://cropup@postgres/cropup
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: cropup
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # By TCP, since the server that first sets up the database listens on its socket only.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=cropup]
      interval: 5s
      retries: 20

volumes:
  postgres:
