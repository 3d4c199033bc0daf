<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mibox</groupId>
    <artifactId>mibox-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>mibox-boxes</artifactId>
  <description>The standard boxes and the bundled scenarios</description>

  <properties>
    <mibox.root>${project.basedir}/..</mibox.root>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mibox</groupId>
      <artifactId>mibox-graph</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.mibox</groupId>
      <artifactId>mibox-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.scijava</groupId>
      <artifactId>parsington</artifactId>
      <version>3.1.0</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>${mibox.root}/scenarios</directory>
        <targetPath>mibox/scenarios</targetPath>
      </resource>
    </resources>
  </build>
</project>
