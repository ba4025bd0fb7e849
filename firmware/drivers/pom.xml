<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.packwarden</groupId>
    <artifactId>packwarden</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>packwarden-drivers</artifactId>
  <description>Cell buses and sensors, written against the HAL</description>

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
      <groupId>org.packwarden</groupId>
      <artifactId>packwarden-hal-sim</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
