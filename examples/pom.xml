<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mibox</groupId>
    <artifactId>mibox-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mibox-examples</artifactId>
  <description>Lets the linters see the examples, which need only javac</description>

  <properties>
    <mibox.root>${project.basedir}/..</mibox.root>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mibox</groupId>
      <artifactId>mibox-boxes</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>${project.basedir}</sourceDirectory>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <configuration>
            <java>
              <includes>
                <include>*/org/**/*.java</include>
              </includes>
            </java>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
