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

  <artifactId>lookout-dist</artifactId>
  <packaging>pom</packaging>
  <description>The installation: the start script, the jars, the manual and the licences</description>

  <properties>
    <lookout.archive.skip>false</lookout.archive.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>lookout</groupId>
      <artifactId>lookout-app</artifactId>
    </dependency>
    <dependency>
      <groupId>lookout</groupId>
      <artifactId>lookout-sim</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <configuration>
          <descriptors>
            <descriptor>src/assembly.xml</descriptor>
          </descriptors>
          <appendAssemblyId>false</appendAssemblyId>
          <attach>false</attach>
          <tarLongFileMode>posix</tarLongFileMode>
        </configuration>
        <executions>
          <execution>
            <id>folder</id>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <finalName>lookout</finalName>
              <formats>
                <format>dir</format>
              </formats>
              <outputDirectory>${project.build.directory}</outputDirectory>
            </configuration>
          </execution>
          <execution>
            <id>archive</id>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <skipAssembly>${lookout.archive.skip}</skipAssembly>
              <finalName>lookout-${project.version}</finalName>
              <formats>
                <format>tar.gz</format>
              </formats>
              <!-- The place that the manual gives, and that users' scripts rely on. -->
              <outputDirectory>${project.basedir}/../monitor_node/app/target</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>checks</id>
      <properties>
        <assembly.skipAssembly>true</assembly.skipAssembly>
        <lookout.archive.skip>true</lookout.archive.skip>
      </properties>
    </profile>
  </profiles>
</project>
