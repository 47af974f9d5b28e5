<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>installation</id>
  <baseDirectory>lookout-${project.version}</baseDirectory>

  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <scope>runtime</scope>
      <fileMode>0644</fileMode>
    </dependencySet>
  </dependencySets>

  <fileSets>
    <fileSet>
      <directory>${project.basedir}/src/dist/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/src/dist</directory>
      <outputDirectory>share/lookout</outputDirectory>
      <includes>
        <include>NOTICE</include>
        <include>licenses/*</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/../..</directory>
      <outputDirectory>share/lookout</outputDirectory>
      <includes>
        <include>LICENSE</include>
        <include>README.md</include>
        <include>config/**</include>
        <include>docs/**</include>
        <include>msg/**</include>
        <include>sim/gazebo/**</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
