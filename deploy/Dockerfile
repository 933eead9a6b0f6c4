# From the repository's root: docker build -f deploy/Dockerfile -t strikebook:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 MAVEN_OPTS=-XX:TieredStopAtLevel=1 \
    mvn --batch-mode --no-transfer-progress -Dquick -Dmaven.test.skip package
RUN mkdir /unpacked && tar -xzf distribution/target/strikebook-*.tar.gz -C /unpacked --strip-components=1 --no-same-owner
# Of the four builds of PostgreSQL that the archive has for `up` and `demo`, only this platform's can run here.
RUN find /unpacked/lib -name 'embedded-postgres-*' ! -name "*-linux-$(dpkg --print-architecture)*" -delete

FROM eclipse-temurin:17-jre
COPY --from=build /unpacked /opt/strikebook
ENV PATH=/opt/strikebook/bin:$PATH
# A venue that is stopped saves its classes beside the jars, and nodes start faster from them. The demo
# trades first, so that a node's first orders find their classes there too. Where none can run, the image goes without.
RUN cd /opt/strikebook/lib && chown nobody . && touch /tmp/log \
    && { HOME=/tmp XDG_CACHE_HOME=/tmp/cache timeout 300 setpriv --reuid=65534 --regid=65534 --clear-groups strikebook demo >/tmp/log & } \
    && while ! grep -q 'Open the console' /tmp/log && kill -0 $!; do sleep 1; done; \
    sleep 10; kill $!; wait; chown root . classes-*.jsa; rm -rf /tmp/*
USER 10001:10001
EXPOSE 9880 8080
ENTRYPOINT ["/opt/strikebook/bin/strikebook"]
CMD ["--help"]
