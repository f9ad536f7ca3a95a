<?xml version="1.0" encoding="UTF-8"?>
<!-- The upload for the Vaadin Directory. Paths start at store-addon. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>directory</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <!-- First, where a reader of streams looks for it. -->
    <file>
      <source>../src/assembly/MANIFEST.MF</source>
      <outputDirectory>META-INF</outputDirectory>
      <filtered>true</filtered>
    </file>
    <file>
      <source>../LICENSE</source>
    </file>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
    </file>
    <file>
      <source>${project.build.directory}/${project.build.finalName}-sources.jar</source>
    </file>
    <file>
      <source>${project.build.directory}/${project.build.finalName}-javadoc.jar</source>
    </file>
  </files>
</assembly>
