<?xml version="1.0" encoding="UTF-8"?>
<archetype-descriptor name="gatehouse"
		xmlns="https://maven.apache.org/plugins/maven-archetype-plugin/archetype-descriptor/1.1.0">
	<fileSets>
		<fileSet filtered="true" packaged="true" encoding="UTF-8">
			<directory>src/main/java</directory>
		</fileSet>
		<fileSet filtered="true" packaged="true" encoding="UTF-8">
			<directory>src/test/java</directory>
		</fileSet>
		<!-- Not filtered: the template engine gives $ and # meanings of its own. -->
		<fileSet>
			<directory>src/main/resources</directory>
		</fileSet>
		<fileSet>
			<directory>src/test/resources</directory>
		</fileSet>
		<fileSet>
			<directory/>
			<includes>
				<include>README.md</include>
				<include>.gitignore</include>
			</includes>
		</fileSet>
	</fileSets>
</archetype-descriptor>
