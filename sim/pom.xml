<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>lookout</groupId>
    <artifactId>lookout</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>lookout-sim</artifactId>
  <description>The rover, its sensors and its BDI agent, and the demo command as a plug-in</description>

  <dependencies>
    <dependency>
      <groupId>lookout</groupId>
      <artifactId>lookout-app</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.jason-lang</groupId>
      <artifactId>jason-interpreter</artifactId>
      <version>3.2.1</version>
      <exclusions>
        <exclusion>
          <groupId>net.sf.ingenias</groupId>
          <artifactId>jade</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <!-- Fixtures come as source: a test jar is missing when tests are skipped. -->
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java</root>
                <root>${project.basedir}/../monitor_node/app/src/test/java</root>
              </compileSourceRoots>
              <testIncludes>
                <include>lookout/ArchitectureTest.java</include>
                <include>lookout/sim/**/*.java</include>
                <include>lookout/cli/Cli.java</include>
              </testIncludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
