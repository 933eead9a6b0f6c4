<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.strikebook</groupId>
    <artifactId>strikebook-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>strikebook-testbed</artifactId>
  <description>Synthetic members, load, chaos, audit, the fault simulator and benchmarks.</description>

  <dependencies>
    <dependency>
      <groupId>io.strikebook</groupId>
      <artifactId>strikebook-cluster-node</artifactId>
    </dependency>
  </dependencies>
</project>
