<?xml version="1.0" encoding="UTF-8"?>
<!-- The release archive. Paths start from reference-impl, whose build packs it. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>release</id>
  <formats>
    <format>tar.gz</format>
  </formats>

  <moduleSets>
    <moduleSet>
      <useAllReactorProjects>true</useAllReactorProjects>
      <includes>
        <include>io.github.dmatck:tck</include>
      </includes>
      <binaries>
        <outputDirectory>lib</outputDirectory>
        <unpack>false</unpack>
        <dependencySets>
          <dependencySet/>
        </dependencySets>
      </binaries>
    </moduleSet>
  </moduleSets>

  <files>
    <file>
      <source>../src/bin/dma-tck</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>../src/bin/jvm.sh</source>
      <outputDirectory>bin</outputDirectory>
    </file>
    <file>
      <source>../src/assembly/classpath.sh</source>
      <outputDirectory>bin</outputDirectory>
    </file>
    <file>
      <source>../src/assembly/README.md</source>
    </file>
    <file>
      <source>../tck/target/tck-${project.version}-command.jar</source>
      <destName>dma-tck.jar</destName>
    </file>
    <file>
      <source>../LICENSE</source>
    </file>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
      <outputDirectory>reference</outputDirectory>
      <destName>reference-impl.jar</destName>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>${project.build.testOutputDirectory}</directory>
      <outputDirectory>reference/adapters</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../tck/src/main/c</directory>
      <outputDirectory>c</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../tck/src/main/rust</directory>
      <outputDirectory>rust</outputDirectory>
      <excludes>
        <exclude>target/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
