<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.strikebook</groupId>
    <artifactId>strikebook-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>strikebook-protocol</artifactId>
  <description>The public vocabulary, the FIX dictionary and a Java client.</description>

  <dependencies>
    <dependency>
      <groupId>org.quickfixj</groupId>
      <artifactId>quickfixj-core</artifactId>
      <version>${quickfixj.version}</version>
    </dependency>
    <dependency>
      <!-- QuickFIX/J's own is old; 2.2 breaks its TLS. -->
      <groupId>org.apache.mina</groupId>
      <artifactId>mina-core</artifactId>
      <version>2.1.13</version>
    </dependency>
  </dependencies>
</project>
