<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>lookout</groupId>
    <artifactId>lookout</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>lookout-rcljava</artifactId>
  <description>The bus on rcljava. scripts/rcljava-options finds the jars that it needs.</description>

  <dependencies>
    <dependency>
      <groupId>lookout</groupId>
      <artifactId>lookout-ros</artifactId>
    </dependency>
    <!-- rcljava is on no registry, so these versions are only labels. -->
    <dependency>
      <groupId>org.ros2.rcljava</groupId>
      <artifactId>rcljava</artifactId>
      <version>sourced</version>
      <scope>system</scope>
      <systemPath>${rcljava.jar}</systemPath>
    </dependency>
    <dependency>
      <groupId>org.ros2.rcljava</groupId>
      <artifactId>rcljava_common</artifactId>
      <version>sourced</version>
      <scope>system</scope>
      <systemPath>${rcljava.common.jar}</systemPath>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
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
              <!-- The contract comes as source: a test jar is missing when tests are skipped. -->
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java</root>
                <root>${project.basedir}/../ros/src/test/java</root>
              </compileSourceRoots>
              <testIncludes>
                <include>lookout/rcljava/*.java</include>
                <include>lookout/bus/BusContract.java</include>
                <include>lookout/bus/Inbox.java</include>
              </testIncludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The workspace's message classes. Only a plain class path can take a whole list. -->
          <useManifestOnlyJar>false</useManifestOnlyJar>
          <additionalClasspathElements>
            <element>${env.CLASSPATH}</element>
          </additionalClasspathElements>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
