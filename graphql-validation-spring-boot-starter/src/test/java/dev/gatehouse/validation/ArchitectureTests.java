package dev.gatehouse.validation;

import java.util.List;
import java.util.Map;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.Architectures;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class ArchitectureTests {

	private static final String ROOT = "dev.gatehouse.validation";

	/** An input type can contain itself, so the parts of its model count as one class. */
	private static final Map<String, String> RECURSIVE_DATA = Map.of("internal.plan.InputValue",
			"internal.plan.InputType", "internal.plan.ObjectShape", "internal.plan.Shape", "internal.plan.Member",
			"internal.plan.Shape");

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
		for (String name : List.of("bind", "rule", "plan", "compile", "controller", "check", "report", "catalog",
				"wire", "workaround", "compat", "dgs")) {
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
			.whereLayer("workaround")
			.mayOnlyAccessLayers("api", "plan")
			.whereLayer("compile")
			.mayOnlyAccessLayers("api", "bind", "rule", "plan", "workaround")
			.whereLayer("controller")
			.mayOnlyAccessLayers("api", "bind", "compile", "workaround")
			.whereLayer("dgs")
			.mayOnlyAccessLayers("bind", "compile", "workaround")
			.whereLayer("check")
			.mayOnlyAccessLayers("api", "bind", "rule", "plan", "workaround")
			.whereLayer("report")
			.mayOnlyAccessLayers("api", "rule", "plan", "check")
			.whereLayer("catalog")
			.mayOnlyAccessLayers("api", "rule", "plan")
			.whereLayer("compat")
			.mayOnlyBeAccessedByLayers("autoconfigure")
			.whereLayer("wire")
			.mayOnlyBeAccessedByLayers("autoconfigure")
			.whereLayer("autoconfigure")
			.mayNotBeAccessedByAnyLayer()
			.check(CLASSES);
	}

	@Test
	void noClassesReferToEachOtherInACircle() {
		SliceAssignment byClass = new SliceAssignment() {

			@Override
			public SliceIdentifier getIdentifierOf(JavaClass type) {
				String name = type.getName().replace(ROOT + ".", "").split("\\$", 2)[0];
				return name.startsWith("internal.") ? SliceIdentifier.of(RECURSIVE_DATA.getOrDefault(name, name))
						: SliceIdentifier.ignore();
			}

			@Override
			public String getDescription() {
				return "top-level classes";
			}

		};
		SlicesRuleDefinition.slices().assignedFrom(byClass).should().beFreeOfCycles().check(CLASSES);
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
	void onlyTheAdapterNeedsDgsOrKotlin() {
		ArchRuleDefinition.noClasses()
			.that()
			.resideOutsideOfPackages(ROOT + ".internal.dgs", ROOT + ".autoconfigure")
			.should()
			.dependOnClassesThat()
			.resideInAnyPackage("com.netflix..", "kotlin.jvm..")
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
