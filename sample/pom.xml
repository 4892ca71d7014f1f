<?xml version="1.0" encoding="UTF-8"?>
<!-- A project that uses jspex. Run `mvn install` in the folder above, and then `mvn test` here. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>jspex-sample</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <jspex.version>0.1.0-SNAPSHOT</jspex.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.jspex</groupId>
      <artifactId>jspex-api</artifactId>
      <version>${jspex.version}</version>
    </dependency>
    <!-- Simulation.run finds the agent on the class path. -->
    <dependency>
      <groupId>io.jspex</groupId>
      <artifactId>jspex-agent</artifactId>
      <version>${jspex.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.4</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
      </plugin>
    </plugins>
  </build>
</project>
