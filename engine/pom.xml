<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.strikebook</groupId>
    <artifactId>strikebook-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>strikebook-engine</artifactId>
  <description>The rules as pure state machines, and the scenario runner.</description>

  <dependencies>
    <dependency>
      <groupId>io.strikebook</groupId>
      <artifactId>strikebook-protocol</artifactId>
      <exclusions>
        <exclusion>
          <groupId>org.quickfixj</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.apache.mina</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
