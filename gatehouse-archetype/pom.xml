<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
		xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
	<modelVersion>4.0.0</modelVersion>

	<parent>
		<groupId>dev.gatehouse</groupId>
		<artifactId>gatehouse</artifactId>
		<version>0.2.0</version>
	</parent>

	<artifactId>gatehouse-archetype</artifactId>
	<packaging>maven-archetype</packaging>
	<name>Gatehouse archetype</name>
	<description>Makes a small GraphQL service with both starters</description>

	<build>
		<resources>
			<resource>
				<directory>src/main/resources</directory>
			</resource>
			<!-- The new project gets the versions of this build. -->
			<resource>
				<directory>src/main/filtered</directory>
				<targetPath>archetype-resources</targetPath>
				<filtering>true</filtering>
			</resource>
			<resource>
				<directory>../graphql-policy-spring-boot-starter/src/main/resources/META-INF</directory>
				<targetPath>archetype-resources/src/main/resources</targetPath>
				<includes>
					<include>graphql-policy.schema.json</include>
				</includes>
			</resource>
		</resources>
		<plugins>
			<plugin>
				<artifactId>maven-archetype-plugin</artifactId>
				<version>3.4.0</version>
				<configuration>
					<!-- Here and below: Maven would leave out .gitignore. -->
					<useDefaultExcludes>false</useDefaultExcludes>
				</configuration>
			</plugin>
			<plugin>
				<artifactId>maven-resources-plugin</artifactId>
				<configuration>
					<addDefaultExcludes>false</addDefaultExcludes>
				</configuration>
			</plugin>
			<plugin>
				<groupId>org.codehaus.mojo</groupId>
				<artifactId>flatten-maven-plugin</artifactId>
			</plugin>
		</plugins>
		<extensions>
			<extension>
				<groupId>org.apache.maven.archetype</groupId>
				<artifactId>archetype-packaging</artifactId>
				<version>3.4.0</version>
			</extension>
		</extensions>
	</build>
</project>
