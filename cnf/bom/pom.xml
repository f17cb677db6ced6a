<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.gapless</groupId>
  <artifactId>gapless-bom</artifactId>
  <version>1.0.0</version>
  <packaging>pom</packaging>
  <name>gapless bill of materials</name>
  <description>Versions of the gapless artifacts that belong together.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.gapless</groupId>
        <artifactId>gapless-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.gapless</groupId>
        <artifactId>gapless-kit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.gapless</groupId>
        <artifactId>gapless-impl</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.gapless</groupId>
        <artifactId>gapless-check</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.gapless</groupId>
        <artifactId>gapless-simd</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.gapless</groupId>
        <artifactId>gapless-functions</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.gapless</groupId>
        <artifactId>gapless-operators</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.gapless</groupId>
        <artifactId>gapless-formats</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.gapless</groupId>
        <artifactId>gapless-methods</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.gapless</groupId>
        <artifactId>gapless-report</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.gapless</groupId>
        <artifactId>gapless-problems</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.gapless</groupId>
        <artifactId>gapless</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <!-- "mvn spotless:apply" visits every module, this one too. -->
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
