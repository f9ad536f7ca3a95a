# Two nodes of the demo that share their stores through PostgreSQL. See docs/deployment.md.
x-node: &node
  build: .
  restart: unless-stopped
  mem_limit: 1g
  # Longer than Spring Boot waits for requests to end.
  stop_grace_period: 40s
  depends_on:
    postgres:
      condition: service_healthy

x-database: &database
  SPRING_PROFILES_ACTIVE: postgres
  SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/flowstate
  SPRING_DATASOURCE_USERNAME: flowstate
  SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?Choose a password for the database}

services:
  # A browser sends the cookies of localhost to every port, so each node names its own.
  one:
    <<: *node
    environment:
      <<: *database
      SERVER_SERVLET_SESSION_COOKIE_NAME: NODE_ONE
    ports:
      - 127.0.0.1:8081:8080

  two:
    <<: *node
    environment:
      <<: *database
      SERVER_SERVLET_SESSION_COOKIE_NAME: NODE_TWO
    ports:
      - 127.0.0.1:8082:8080

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: flowstate
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Choose a password for the database}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the server that prepares a new database listens only on its socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=flowstate]
      interval: 3s
      retries: 20

volumes:
  database:
