<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.dmatck</groupId>
    <artifactId>dma-tck-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>fake-hardware</artifactId>
  <name>dma-tck fake-hardware</name>
  <description>A model of the RP2040's bus, DMA and core.</description>

  <properties>
    <!-- The Javadoc plugin would take in the packages that are exported to the kit alone. -->
    <excludePackageNames>io.github.dmatck.hardware.*</excludePackageNames>
  </properties>
</project>
