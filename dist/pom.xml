<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.jspex</groupId>
    <artifactId>jspex-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>jspex-dist</artifactId>
  <packaging>pom</packaging>
  <description>The archive that users unpack: the command, its jars, shell completion and the manual.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.jspex</groupId>
      <artifactId>jspex-agent</artifactId>
    </dependency>
    <dependency>
      <groupId>io.jspex</groupId>
      <artifactId>jspex-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>io.jspex</groupId>
      <artifactId>jspex-examples</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>jspex-${project.version}</finalName>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.1</version>
        <executions>
          <execution>
            <id>completion</id>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>-cp</argument>
                <argument>${project.basedir}/../cli/target/jspex-cli.jar</argument>
                <argument>io.jspex.internal.cli.Completion</argument>
              </arguments>
              <outputFile>${project.build.directory}/jspex.bash</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>archive.xml</descriptor>
              </descriptors>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
