<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>java-hal</artifactId>
  <version>1.0</version>
  <description>A small HAL that adopts dma-tck from outside its build.</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <dma-tck.version>0.3.0</dma-tck.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.dmatck</groupId>
      <artifactId>fake-hardware</artifactId>
      <version>${dma-tck.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.dmatck</groupId>
      <artifactId>tck</artifactId>
      <version>${dma-tck.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.6</version>
        <!-- Optional: the reports then name each test by its rule's id and title. -->
        <configuration>
          <statelessTestsetReporter
              implementation="org.apache.maven.plugin.surefire.extensions.junit5.JUnit5Xml30StatelessReporter">
            <usePhrasedTestCaseMethodName>true</usePhrasedTestCaseMethodName>
          </statelessTestsetReporter>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>mutation</id>
      <properties>
        <includedGroups>dma-tck</includedGroups>
        <exec.mainClass>io.github.dmatck.mutation.PitScore</exec.mainClass>
        <exec.classpathScope>test</exec.classpathScope>
      </properties>
      <build>
        <defaultGoal>test pitest:mutationCoverage org.codehaus.mojo:exec-maven-plugin:3.5.1:java</defaultGoal>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <argLine>-Ddmatck.seed=1 -Ddmatck.tries=100 -Ddmatck.out=none -Ddmatck.strict=true</argLine>
              <outputFormats>HTML,XML</outputFormats>
              <fullMutationMatrix>true</fullMutationMatrix>
              <timeoutConstant>30000</timeoutConstant>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
