# The demo. See docs/deployment.md. ImageCommandsTest runs the commands of the last stage outside Docker.

FROM maven:3.9-eclipse-temurin-25 AS build
WORKDIR /build
COPY . .
RUN --mount=type=cache,target=/root/.m2 scripts/package-demo

FROM eclipse-temurin:25-jre
RUN install -d -o 10001 -g 10001 /data
COPY src/docker/start src/docker/health /app/
COPY --from=build /build/demo-app/target/flowstate-demo.jar /app/
# A number, so that Kubernetes can tell that it is not root.
USER 10001:10001
WORKDIR /app
ENV PORT=8080
ENV DEMO_DATA_DIR=/data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=10s --start-period=90s CMD ["/app/health"]
ENTRYPOINT ["/app/start"]
