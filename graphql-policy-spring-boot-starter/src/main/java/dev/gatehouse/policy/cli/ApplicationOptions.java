package dev.gatehouse.policy.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

import dev.gatehouse.policy.internal.compile.Compilation;
import dev.gatehouse.policy.internal.compile.Extensions;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.compile.PolicyCompiler;
import dev.gatehouse.policy.internal.file.PolicyFile;
import dev.gatehouse.policy.internal.review.PolicySetup;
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

	@Option(names = "--role-hierarchy", paramLabel = "TEXT",
			description = "As in 'ROLE_admin > ROLE_editor', or @FILE with such lines. May be repeated.")
	List<String> hierarchy = new ArrayList<>();

	GuardedSchema schema() {
		return schema(this.schemas, ApplicationSettings.read(this.config, this.profiles));
	}

	private GuardedSchema schema(List<Path> paths, ApplicationSettings settings) {
		return new GuardedSchema(SchemaLoader.load(paths, settings, this.directives), settings.policy());
	}

	Loaded load(List<Path> policies) {
		return load(policies, this.schemas, this.config, this.hierarchy);
	}

	Loaded load(List<Path> policies, List<Path> schemaPaths, @Nullable Path configFile, List<String> roles) {
		ApplicationSettings settings = ApplicationSettings.read(configFile, this.profiles);
		GuardedSchema schema = schema(schemaPaths, settings);
		List<PolicyFile> files = InputFiles.jsonFiles(policies);
		return new Loaded(PolicyCompiler.compile(schema, files, Extensions.absent(this.principals, this.conditions)),
				PolicyFile.version(files), settings, new RoleHierarchyOption(roles));
	}

	record Loaded(Compilation compilation, String version, ApplicationSettings settings,
			RoleHierarchyOption hierarchy) {

		/** Throws if the policies have errors. */
		PolicySetup setup() {
			return this.hierarchy.applyTo(this.compilation.orThrow());
		}

	}

}
