<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.dualgain</groupId>
    <artifactId>dualgain-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>dualgain-examples</artifactId>
  <description>Short programs and problem files, run by the tests.</description>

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
      <artifactId>dualgain-solver-native</artifactId>
      <scope>runtime</scope>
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
      <groupId>io.github.dualgain</groupId>
      <artifactId>dualgain-solver-api</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- One jar with everything in it. Without the transformer, it would keep only one back end. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/shaded.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
