<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.spanforest</groupId>
  <artifactId>spanforest-pekko-build</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>

  <description>
    Copies the project to target/pekko with Akka's names turned into Pekko's, and installs that as spanforest-pekko.
  </description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <pekko.version>1.7.0</pekko.version>
    <root>${project.basedir}/../..</root>
    <renamed>${root}/target/pekko/project</renamed>
    <!-- To test the copy, name its tests: -Dtest='Solver*Test' -DskipTests=false -->
    <skipTests>true</skipTests>
    <test>*Test</test>
  </properties>

  <build>
    <directory>${root}/target/pekko</directory>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <id>rename</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${renamed}"/>
                <copy todir="${renamed}">
                  <fileset dir="${root}" includes="pom.xml .mvn/ README.md spanforest docs/ config/ src/main/ src/test/ src/examples/ src/*/pom.xml .ci/consumer/pom.xml"/>
                </copy>
                <replaceregexp file="${renamed}/pom.xml" encoding="UTF-8" match="(artifactId>spanforest)" replace="\1-pekko"/>
                <replaceregexp file="${renamed}/pom.xml" encoding="UTF-8" match="&lt;!--[^>]*-->\s*(&lt;akka.version>)[\d.]+" replace="\1${pekko.version}"/>
                <replace file="${renamed}/pom.xml" encoding="UTF-8" token="com.typesafe.akka" value="org.apache.pekko"/>
                <fileset id="texts" dir="${renamed}" includes="pom.xml **/*.java **/*.conf **/*.md config/*.xml"/>
                <!-- Only a class has a capital in its name. Settings, modules and artifacts take the short prefix. -->
                <replaceregexp encoding="UTF-8" flags="g" match="\bakka(\.([a-z]+\.)*[A-Z])" replace="org.apache.pekko\1">
                  <fileset refid="texts"/>
                </replaceregexp>
                <replace encoding="UTF-8">
                  <fileset refid="texts"/>
                  <replacefilter token="akka" value="pekko"/>
                  <replacefilter token="Akka" value="Pekko"/>
                </replace>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <version>3.9.1</version>
        <executions>
          <execution>
            <id>install-the-copy</id>
            <phase>install</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <pom>${renamed}/pom.xml</pom>
              <goals>install</goals>
              <!-- The originals are linted. A longer name can push a line of the copy past the margin. -->
              <profiles>!lint</profiles>
              <properties>
                <skipTests>${skipTests}</skipTests>
                <test>${test}</test>
              </properties>
              <streamLogs>true</streamLogs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.1.4</version>
        <configuration>
          <skip>true</skip>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
