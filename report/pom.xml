<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.jspex</groupId>
    <artifactId>jspex-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>jspex-report</artifactId>
  <description>Internal: report.html, comparisons and exports.</description>

  <dependencies>
    <dependency>
      <groupId>io.jspex</groupId>
      <artifactId>jspex-hwmodel</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs>
            <!-- This code runs once, as the JVM exits; linking each invokedynamic would dominate. -->
            <arg>-XDstringConcat=inline</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
