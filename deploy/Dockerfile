# From the repository's root: docker build -f deploy/Dockerfile -t strikebook:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn --batch-mode --no-transfer-progress -Dquick -Dmaven.test.skip package
RUN mkdir /unpacked && tar -xzf distribution/target/strikebook-*.tar.gz -C /unpacked --strip-components=1 --no-same-owner

FROM eclipse-temurin:17-jre
COPY --from=build /unpacked /opt/strikebook
ENV PATH=/opt/strikebook/bin:$PATH
USER 10001:10001
EXPOSE 9880 8080
ENTRYPOINT ["/opt/strikebook/bin/strikebook"]
CMD ["--help"]
