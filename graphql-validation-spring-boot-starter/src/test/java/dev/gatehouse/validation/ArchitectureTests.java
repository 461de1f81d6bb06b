package dev.gatehouse.validation;

import java.util.List;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.Architectures;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class ArchitectureTests {

	private static final String ROOT = "dev.gatehouse.validation";

	private static final JavaClasses CLASSES = new ClassFileImporter()
		.withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
		.importPackages(ROOT);

	@Test
	void dependenciesPointOneWay() {
		Architectures.LayeredArchitecture layers = Architectures.layeredArchitecture()
			.consideringOnlyDependenciesInLayers()
			.ensureAllClassesAreContainedInArchitecture()
			.layer("api")
			.definedBy(ROOT)
			.optionalLayer("test")
			.definedBy(ROOT + ".test..")
			.layer("autoconfigure")
			.definedBy(ROOT + ".autoconfigure");
		for (String name : List.of("bind", "rule", "plan", "compile", "check", "report", "catalog", "wire", "workaround")) {
			layers = layers.layer(name).definedBy(ROOT + ".internal." + name + "..");
		}
		layers.whereLayer("api")
			.mayNotAccessAnyLayer()
			.whereLayer("bind")
			.mayNotAccessAnyLayer()
			.whereLayer("test")
			.mayOnlyAccessLayers("api")
			.whereLayer("rule")
			.mayOnlyAccessLayers("api")
			.whereLayer("plan")
			.mayOnlyAccessLayers("api", "bind", "rule")
			.whereLayer("compile")
			.mayOnlyAccessLayers("api", "bind", "rule", "plan")
			.whereLayer("check")
			.mayOnlyAccessLayers("api", "bind", "rule", "plan", "workaround")
			.whereLayer("report")
			.mayOnlyAccessLayers("api", "rule", "plan", "check")
			.whereLayer("catalog")
			.mayOnlyAccessLayers("api", "rule", "plan")
			.whereLayer("wire")
			.mayOnlyBeAccessedByLayers("autoconfigure")
			.whereLayer("autoconfigure")
			.mayNotBeAccessedByAnyLayer()
			.check(CLASSES);
	}

	@Test
	void starterNeedsNoWebStackNoJpaAndNoPolicyStarter() {
		ArchRuleDefinition.noClasses()
			.that()
			.resideOutsideOfPackage(ROOT + ".test..")
			.should()
			.dependOnClassesThat()
			.resideInAnyPackage("jakarta.servlet..", "org.springframework.web.servlet..",
					"org.springframework.web.reactive..", "jakarta.persistence..", "dev.gatehouse.policy..",
					"org.springframework.test..", "org.assertj..")
			.check(CLASSES);
	}

	@Test
	void publicApiIsOnlyWhatUsersImplementCallOrCatch() {
		assertThat(CLASSES.stream()
			.filter((type) -> type.getPackageName().equals(ROOT) && type.isTopLevelClass())
			.map((type) -> type.getSimpleName())).containsExactlyInAnyOrder("package-info", "InputValidator",
					"ValidateField", "ValidateInput", "SkipValidation", "ViolationCode", "Violation",
					"InvalidInputException", "EmptyString", "InvalidEmailFormat", "NegativeValue", "NotInRange",
					"LengthNotInRange", "ConstraintDirective");
	}

}
