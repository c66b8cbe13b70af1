<?xml version="1.0" encoding="UTF-8"?>
<!-- What users download; see docs/install.md. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>
  <componentDescriptors>
    <componentDescriptor>program.xml</componentDescriptor>
    <componentDescriptor>licences.xml</componentDescriptor>
  </componentDescriptors>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/archive</directory>
      <outputDirectory/>
    </fileSet>
    <fileSet>
      <directory>src/main/archive/systemd</directory>
      <outputDirectory>systemd</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>examples</directory>
      <outputDirectory>examples</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../docs</directory>
      <outputDirectory>docs</outputDirectory>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>../README.md</source>
    </file>
  </files>
</assembly>
