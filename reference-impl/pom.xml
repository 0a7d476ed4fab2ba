<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.dmatck</groupId>
    <artifactId>dma-tck-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>reference-impl</artifactId>
  <name>dma-tck reference-impl</name>
  <description>A DMA driver in Java that keeps every contract.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.dmatck</groupId>
      <artifactId>fake-hardware</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.dmatck</groupId>
      <artifactId>tck</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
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
              <!-- src/bin/dma-tck skips all other tests, but needs the adapter. -->
              <skip>false</skip>
              <useModulePath>false</useModulePath>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Here because this module is built last, when all that the archive holds is there. -->
      <id>release</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-assembly-plugin</artifactId>
            <version>3.8.0</version>
            <configuration>
              <descriptors>
                <descriptor>${project.parent.basedir}/src/assembly/release.xml</descriptor>
              </descriptors>
              <outputDirectory>${project.parent.build.directory}</outputDirectory>
              <finalName>dma-tck-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>single</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
