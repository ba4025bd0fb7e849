<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.packwarden</groupId>
    <artifactId>packwarden</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>packwarden-hal-pi4j</artifactId>
  <description>Real devices: serial ports and slcan adapters</description>

  <dependencies>
    <dependency>
      <groupId>org.packwarden</groupId>
      <artifactId>packwarden-hal</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fazecast</groupId>
      <artifactId>jSerialComm</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>
</project>
