<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
		xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
	<modelVersion>4.0.0</modelVersion>

	<parent>
		<groupId>dev.gatehouse</groupId>
		<artifactId>gatehouse</artifactId>
		<version>0.2.0</version>
	</parent>

	<artifactId>consumers</artifactId>
	<packaging>pom</packaging>
	<name>Gatehouse consumers</name>
	<description>Projects outside the reactor that use the installed starters, on each supported Boot line</description>

	<dependencies>
		<dependency>
			<groupId>dev.gatehouse</groupId>
			<artifactId>graphql-validation-spring-boot-starter</artifactId>
			<version>${project.version}</version>
		</dependency>
		<dependency>
			<groupId>dev.gatehouse</groupId>
			<artifactId>graphql-policy-spring-boot-starter</artifactId>
			<version>${project.version}</version>
		</dependency>
	</dependencies>

	<build>
		<!-- Nothing is compiled here; this puts the projects under the formatter and Checkstyle. -->
		<testSourceDirectory>src/it</testSourceDirectory>
		<plugins>
			<plugin>
				<artifactId>maven-invoker-plugin</artifactId>
				<version>3.10.1</version>
				<configuration>
					<cloneClean>true</cloneClean>
					<goals>
						<goal>verify</goal>
					</goals>
					<mavenOpts>${argLine}</mavenOpts>
					<properties>
						<argLine>${argLine}</argLine>
						<failIfNoTests>true</failIfNoTests>
					</properties>
					<streamLogsOnFailures>true</streamLogsOnFailures>
				</configuration>
				<executions>
					<execution>
						<id>install-starters</id>
						<goals>
							<goal>install</goal>
						</goals>
					</execution>
					<execution>
						<id>boot-4.2</id>
						<goals>
							<goal>run</goal>
						</goals>
						<configuration>
							<cloneProjectsTo>${project.build.directory}/boot-4.2</cloneProjectsTo>
							<filterProperties>
								<boot.version>4.2.0</boot.version>
							</filterProperties>
						</configuration>
					</execution>
					<execution>
						<id>boot-4.1</id>
						<goals>
							<goal>run</goal>
						</goals>
						<configuration>
							<cloneProjectsTo>${project.build.directory}/boot-4.1</cloneProjectsTo>
							<filterProperties>
								<boot.version>4.1.3</boot.version>
							</filterProperties>
							<pomExcludes>
								<pomExclude>aot/pom.xml</pomExclude>
								<pomExclude>kotlin/pom.xml</pomExclude>
							</pomExcludes>
						</configuration>
					</execution>
					<execution>
						<id>boot-4.0</id>
						<goals>
							<goal>run</goal>
						</goals>
						<configuration>
							<cloneProjectsTo>${project.build.directory}/boot-4.0</cloneProjectsTo>
							<filterProperties>
								<boot.version>4.0.10</boot.version>
							</filterProperties>
							<pomExcludes>
								<pomExclude>aot/pom.xml</pomExclude>
								<pomExclude>kotlin/pom.xml</pomExclude>
							</pomExcludes>
						</configuration>
					</execution>
				</executions>
			</plugin>
		</plugins>
	</build>
</project>
