<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.packwarden</groupId>
    <artifactId>packwarden</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>packwarden-hal-sim</artifactId>
  <description>A simulated board: plant, wire-level emulators and virtual ports</description>

  <dependencies>
    <dependency>
      <groupId>org.packwarden</groupId>
      <artifactId>packwarden-hal</artifactId>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
  </dependencies>
</project>
