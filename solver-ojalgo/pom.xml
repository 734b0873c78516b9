<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.dualgain</groupId>
    <artifactId>dualgain-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>dualgain-solver-ojalgo</artifactId>
  <description>An SDP solver on ojAlgo, in 64-bit and 128-bit numbers.</description>

  <properties>
    <!-- A back end has no public API. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.dualgain</groupId>
      <artifactId>dualgain-solver-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.dualgain</groupId>
      <artifactId>dualgain-solver-api</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
