<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>4.1.3</version>
    <relativePath/>
  </parent>
  <groupId>com.example</groupId>
  <artifactId>invoices</artifactId>
  <version>1</version>

  <properties>
    <java.version>21</java.version>
    <flowstate.version>1.1.0</flowstate.version>
    <vaadin.version>25.2.5</vaadin.version>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>com.vaadin</groupId><artifactId>vaadin-bom</artifactId>
        <version>${vaadin.version}</version><type>pom</type><scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.vaadin.addons.flowstate</groupId><artifactId>flowstate</artifactId>
      <version>${flowstate.version}</version>
    </dependency>
    <dependency><groupId>com.vaadin</groupId><artifactId>vaadin-core</artifactId></dependency>
    <dependency><groupId>com.vaadin</groupId><artifactId>vaadin-spring-boot-starter</artifactId></dependency>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-data-jpa</artifactId></dependency>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-validation</artifactId></dependency>
    <dependency><groupId>com.h2database</groupId><artifactId>h2</artifactId></dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-test</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.github.mvysny.kaributesting</groupId><artifactId>karibu-testing-v10-spring</artifactId>
      <version>2.7.0</version><scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>app</finalName>
    <plugins>
      <plugin>
        <groupId>com.vaadin</groupId><artifactId>vaadin-maven-plugin</artifactId>
        <version>${vaadin.version}</version>
        <executions><execution><goals><goal>build-frontend</goal></goals></execution></executions>
      </plugin>
      <plugin><groupId>org.springframework.boot</groupId><artifactId>spring-boot-maven-plugin</artifactId></plugin>
    </plugins>
  </build>
</project>
