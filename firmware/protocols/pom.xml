<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.packwarden</groupId>
    <artifactId>packwarden</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>packwarden-protocols</artifactId>
  <description>What outsiders speak</description>

  <dependencies>
    <dependency>
      <groupId>org.packwarden</groupId>
      <artifactId>packwarden-hal</artifactId>
    </dependency>
    <dependency>
      <groupId>org.packwarden</groupId>
      <artifactId>packwarden-control</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
