package dev.gatehouse.policy;

import java.util.List;
import java.util.Map;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class ArchitectureTests {

	private static final String ROOT = "dev.gatehouse.policy";

	private static final JavaClasses CLASSES = new ClassFileImporter()
		.withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
		.importPackages(ROOT);

	/** Each package with those that it may use, besides the root. */
	private static final Map<String, List<String>> ARROWS = Map.ofEntries(Map.entry("", List.of()),
			Map.entry(".internal.file", List.of()), Map.entry(".internal.compile", List.of("file")),
			Map.entry(".internal.decide", List.of("file", "compile")),
			Map.entry(".internal.entity", List.of()),
			Map.entry(".internal.load", List.of("file", "compile")),
			Map.entry(".internal.filter", List.of("compile", "decide")),
			Map.entry(".internal.enforce", List.of("file", "compile", "decide", "load", "filter")),
			Map.entry(".internal.review", List.of("file", "compile", "decide", "load")),
			Map.entry(".cli", List.of("file", "compile", "decide", "load", "review")),
			Map.entry(".actuate", List.of("file", "compile", "decide", "load", "enforce", "review")),
			Map.entry(".test", List.of("file", "compile", "decide", "load", "enforce", "review")),
			Map.entry(".autoconfigure", List.of("file", "compile", "decide", "load", "enforce", "review", "actuate")));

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
	void readerCompilerAndEvaluatorNeedNoSpringAndNoFiles() {
		ArchRuleDefinition.noClasses()
			.that()
			.resideInAnyPackage("..internal.file", "..internal.compile", "..internal.decide", "..internal.filter")
			.should()
			.dependOnClassesThat()
			.resideInAnyPackage("org.springframework..", "java.nio.file..", "java.net..")
			.check(CLASSES);
	}

}
