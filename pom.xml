<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.gapless</groupId>
  <artifactId>gapless-build</artifactId>
  <version>1.0.0</version>
  <packaging>pom</packaging>
  <name>gapless</name>
  <description>A solver for nonsmooth and constrained convex problems.</description>

  <modules>
    <module>cnf</module>
    <module>cnf/bom</module>
    <module>cnf/bundler</module>
    <module>solver.api</module>
    <module>solver.kit</module>
    <module>solver.impl</module>
    <module>solver.check</module>
    <module>bundles/simd</module>
    <module>bundles/functions</module>
    <module>bundles/operators</module>
    <module>bundles/formats</module>
    <module>bundles/methods</module>
    <module>bundles/report</module>
    <module>problems</module>
    <module>bundles/all</module>
    <module>launcher</module>
  </modules>

  <build>
    <pluginManagement>
      <plugins>
        <!-- So that "mvn spotless:apply" is understood here; cnf/pom.xml configures it. -->
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <profile>
      <id>bench</id>
      <modules>
        <module>bench</module>
      </modules>
    </profile>
    <profile>
      <id>spark</id>
      <modules>
        <module>bundles/spark</module>
      </modules>
    </profile>
  </profiles>
</project>
