package dev.gatehouse.policy;

import java.util.List;
import java.util.Map;
import java.util.Set;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.gatehouse.policy.test.WithCaller;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class ArchitectureTests {

	private static final String ROOT = "dev.gatehouse.policy";

	private static final JavaClasses CLASSES = new ClassFileImporter()
		.withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
		.importPackages(ROOT);

	/** Each package with those that it may use, besides the root. */
	private static final Map<String, List<String>> ARROWS = Map.ofEntries(Map.entry("", List.of()),
			Map.entry(".internal.file", List.of()), Map.entry(".internal.value", List.of("file")),
			Map.entry(".internal.compile", List.of("file", "value")),
			Map.entry(".internal.decide", List.of("file", "value", "compile")),
			Map.entry(".internal.entity", List.of()), Map.entry(".internal.load", List.of("file", "value", "compile")),
			Map.entry(".internal.filter", List.of("compile", "decide")),
			Map.entry(".internal.caller", List.of("file", "decide")),
			Map.entry(".internal.report", List.of("file", "compile", "decide")),
			Map.entry(".internal.request",
					List.of("compile", "decide", "load", "filter", "caller", "report", "compat")),
			Map.entry(".internal.guard", List.of("compile", "decide", "report", "request")),
			Map.entry(".internal.workaround", List.of()), Map.entry(".internal.compat", List.of()),
			Map.entry(".internal.dgs", List.of("compile", "query", "write")),
			Map.entry(".internal.rows",
					List.of("compile", "decide", "entity", "report", "request", "guard", "workaround")),
			Map.entry(".internal.write",
					List.of("file", "value", "compile", "decide", "entity", "report", "request", "guard", "workaround",
							"rows", "query")),
			Map.entry(".internal.enforce",
					List.of("file", "compile", "decide", "load", "filter", "caller", "report", "request", "guard",
							"workaround", "entity", "rows", "write")),
			Map.entry(".internal.jpa", List.of("file", "value", "compile", "entity", "compat")),
			Map.entry(".internal.query",
					List.of("file", "compile", "decide", "load", "caller", "report", "request", "entity", "jpa")),
			Map.entry(".internal.review", List.of("file", "compile", "decide", "load")),
			Map.entry(".cli", List.of("file", "compile", "decide", "load", "review")),
			Map.entry(".actuate", List.of("file", "compile", "decide", "load", "caller", "review")),
			Map.entry(".test", List.of("file", "compile", "decide", "load", "caller", "review")),
			Map.entry(".autoconfigure", List.of("file", "entity", "compile", "decide", "load", "caller", "report",
					"request", "enforce", "review", "actuate", "compat", "dgs", "jpa", "query", "write")));

	@Test
	void dependenciesPointOneWay() {
		assertThat(CLASSES).isNotEmpty().allSatisfy((origin) -> {
			String from = origin.getPackageName().substring(ROOT.length());
			assertThat(ARROWS).containsKey(from);
			assertThat(origin.getDirectDependenciesFromSelf())
				.filteredOn((dependency) -> dependency.getTargetClass().getPackageName().startsWith(ROOT + "."))
				.allMatch((dependency) -> {
					String to = dependency.getTargetClass().getPackageName();
					return to.equals(origin.getPackageName())
							|| ARROWS.get(from).contains(to.substring(to.lastIndexOf('.') + 1));
				});
		});
	}

	@Test
	void classesThatLoadPoliciesOrServeARequestFormNoCycle() {
		assertNoCycleIn(Set.of("file", "value", "compile", "load", "decide", "caller", "report", "request", "guard",
				"rows", "enforce", "workaround", "jpa", "query", "write"));
	}

	@Test
	void classesOfTheToolsFormNoCycle() {
		assertNoCycleIn(Set.of("review", "cli", "actuate", "test"));
	}

	private static void assertNoCycleIn(Set<String> packages) {
		SlicesRuleDefinition.slices().assignedFrom(new SliceAssignment() {

			@Override
			public SliceIdentifier getIdentifierOf(JavaClass type) {
				// Spring Security has @WithCaller and its factory name each other.
				return (packages.contains(type.getPackageName().replaceFirst(".*\\.", ""))
						&& !type.isEquivalentTo(WithCaller.class))
								? SliceIdentifier.of(type.getName().replaceAll("\\$.*", "")) : SliceIdentifier.ignore();
			}

			@Override
			public String getDescription() {
				return "top-level classes";
			}

		}).should().beFreeOfCycles().check(CLASSES);
	}

	@Test
	void readerCompilerAndEvaluatorNeedNoSpringAndNoFiles() {
		ArchRuleDefinition.noClasses()
			.that()
			.resideInAnyPackage("..internal.file", "..internal.value", "..internal.compile", "..internal.decide",
					"..internal.filter")
			.should()
			.dependOnClassesThat()
			.resideInAnyPackage("org.springframework..", "java.nio.file..", "java.net..")
			.check(CLASSES);
	}

}
