package dev.gatehouse.policy.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

import dev.gatehouse.policy.internal.compile.Compilation;
import dev.gatehouse.policy.internal.compile.Extensions;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.compile.PolicyCompiler;
import dev.gatehouse.policy.internal.file.PolicyFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe an application, apart from its policy files. */
final class ApplicationOptions {

	@Option(names = { "-s", "--schema" }, required = true, paramLabel = "PATH",
			description = "A schema file, or a folder of them. Required; may be repeated.")
	List<Path> schemas = new ArrayList<>();

	@Option(names = { "-c", "--config" }, paramLabel = "FILE",
			description = "application.yml or application.properties, for graphql.policy.*.")
	@Nullable Path config;

	@Option(names = "--profile", paramLabel = "NAME", split = ",", description = "Active Spring profiles.")
	List<String> profiles = new ArrayList<>();

	@Option(names = "--custom-principal", paramLabel = "NAME", split = ",",
			description = "Principals that beans define. They count as conditional.")
	List<String> principals = new ArrayList<>();

	@Option(names = "--custom-condition", paramLabel = "NAME", split = ",",
			description = "Conditions that beans define. They count as conditional.")
	List<String> conditions = new ArrayList<>();

	@Option(names = "--custom-directive", paramLabel = "NAME", split = ",",
			description = "Directives that the application declares in code.")
	List<String> directives = new ArrayList<>();

	Loaded load(List<Path> policies) {
		return load(policies, this.schemas, this.config);
	}

	Loaded load(List<Path> policies, List<Path> schemaPaths, @Nullable Path configFile) {
		Config settings = Config.read(configFile, this.profiles);
		GuardedSchema schema = new GuardedSchema(SchemaLoader.load(schemaPaths, settings, this.directives),
				settings.policy());
		List<PolicyFile> files = InputFiles.files(policies, List.of(".json")).stream().map(InputFiles::json).toList();
		return new Loaded(PolicyCompiler.compile(schema, files, Extensions.absent(this.principals, this.conditions)),
				PolicyFile.version(files), settings);
	}

	record Loaded(Compilation compilation, String version, Config config) {
	}

}
