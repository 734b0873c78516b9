<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.dualgain</groupId>
    <artifactId>dualgain-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>dualgain-benchmarks</artifactId>
  <description>Measurements beside the peers.</description>

  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.dualgain</groupId>
      <artifactId>dualgain-io</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.dualgain</groupId>
      <artifactId>dualgain-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.dualgain</groupId>
      <artifactId>dualgain-examples</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.dualgain</groupId>
      <artifactId>dualgain-solver-native</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.dualgain</groupId>
      <artifactId>dualgain-solver-ojalgo</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.github.dualgain</groupId>
      <artifactId>dualgain-solver-csdp</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
