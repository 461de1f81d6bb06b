package dev.gatehouse.validation.internal.catalog;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

import dev.gatehouse.validation.EmptyString;
import dev.gatehouse.validation.InvalidEmailFormat;
import dev.gatehouse.validation.InvalidInputException;
import dev.gatehouse.validation.LengthNotInRange;
import dev.gatehouse.validation.NegativeValue;
import dev.gatehouse.validation.NotInRange;
import dev.gatehouse.validation.ViolationCode;
import dev.gatehouse.validation.internal.plan.AnnotationRules;
import dev.gatehouse.validation.internal.plan.Attributes;
import dev.gatehouse.validation.internal.plan.Descriptors;
import dev.gatehouse.validation.internal.plan.FieldPlan;
import dev.gatehouse.validation.internal.plan.Hook;
import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.InputValue;
import dev.gatehouse.validation.internal.plan.Plans;
import dev.gatehouse.validation.internal.plan.RuleDescription;
import dev.gatehouse.validation.internal.plan.Settings;
import dev.gatehouse.validation.internal.rule.DirectiveRule;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.metadata.ConstraintDescriptor;
import org.apache.commons.logging.LogFactory;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Lists every code that the application can produce, as far as that can be known without
 * running it.
 */
public final class Codes {

	private static final List<Class<?>> READY_MADE = List.of(EmptyString.class, InvalidEmailFormat.class,
			NegativeValue.class, NotInRange.class, LengthNotInRange.class);

	private final Map<String, Set<String>> codes = new TreeMap<>();

	private final Settings settings;

	private Codes(Settings settings) {
		this.settings = settings;
	}

	public static List<Code> list(Plans plans, Settings settings, ApplicationContext context, Validator validator) {
		Codes codes = new Codes(settings);
		List.of("Required", "TypeMismatch").forEach((code) -> codes.add(code, List.of()));
		List.of("InputTooDeep", "InputTooLarge").forEach((code) -> codes.add(code, List.of("max")));
		READY_MADE.forEach(codes::exception);
		plans.inputs().values().forEach((type) -> codes.type(type, plans.annotations()));
		for (FieldPlan plan : plans.all()) {
			codes.type(plan.arguments(), plans.annotations());
			if (!plan.nonNullPaths().isEmpty()) {
				codes.add(DirectiveRule.NOT_NULL.name(), List.of());
			}
		}
		codes.beans(context);
		codes.scan(context, validator);
		return codes.codes.entrySet()
			.stream()
			.map((code) -> new Code(code.getKey(), List.copyOf(code.getValue())))
			.toList();
	}

	/**
	 * Returns the codes that a hook declares, as the list has them.
	 */
	static List<String> of(Hook hook, Settings settings) {
		Codes codes = new Codes(settings);
		codes.method(hook.method());
		return codes.codes.isEmpty() ? List.of("Hook") : List.copyOf(codes.codes.keySet());
	}

	private void type(InputType type, AnnotationRules annotations) {
		List<RuleDescription> descriptions = new ArrayList<>(annotations.onWhole(type));
		for (InputValue inputValue : type.inputValues()) {
			descriptions.addAll(RuleDescription.ofDirectives(inputValue));
			descriptions.addAll(annotations.anywhere(inputValue));
			if (inputValue.refusesNull()) {
				add(DirectiveRule.NOT_NULL.name(), List.of());
			}
		}
		descriptions.forEach((description) -> add(description.name(), description.meta().keySet()));
	}

	private void beans(ApplicationContext context) {
		for (String name : context.getBeanNamesForAnnotation(Component.class)) {
			Class<?> type = ClassUtils.getUserClass(Objects.requireNonNull(context.getType(name)));
			if (!type.getName().startsWith("org.springframework.")) {
				declared(type, "");
				Stream.of(ReflectionUtils.getUniqueDeclaredMethods(type)).forEach(this::method);
			}
		}
	}

	private void method(Method method) {
		declared(method, "");
		Stream.of(method.getExceptionTypes()).forEach(this::exception);
	}

	// Error classes, and entities or commands that deeper code validates, are in no plan.
	private void scan(ApplicationContext context, Validator validator) {
		if (!AutoConfigurationPackages.has(context.getAutowireCapableBeanFactory())) {
			return;
		}
		ClassPathScanningCandidateComponentProvider scanner = new ClassPathScanningCandidateComponentProvider(false,
				context.getEnvironment());
		scanner.setResourceLoader(context);
		scanner.addIncludeFilter((reader, factory) -> true);
		for (String base : AutoConfigurationPackages.get(context.getAutowireCapableBeanFactory())) {
			for (BeanDefinition found : scanner.findCandidateComponents(base)) {
				try {
					Class<?> type = ClassUtils.forName(Objects.requireNonNull(found.getBeanClassName()),
							context.getClassLoader());
					exception(type);
					Descriptors.constraints(validator.getConstraintsForClass(type)).forEach(this::constraint);
				}
				catch (ClassNotFoundException | LinkageError | ValidationException ex) {
					LogFactory.getLog(Codes.class).debug("No codes from " + found.getBeanClassName(), ex);
				}
			}
		}
	}

	private void constraint(ConstraintDescriptor<?> constraint) {
		if (constraint.isReportAsSingleViolation() || !constraint.getConstraintValidatorClasses().isEmpty()) {
			add(Attributes.code(constraint), Attributes.meta(constraint).keySet());
		}
		if (!constraint.isReportAsSingleViolation()) {
			constraint.getComposingConstraints().forEach(this::constraint);
		}
	}

	private void exception(Class<?> type) {
		if (InvalidInputException.class.isAssignableFrom(type) && type != InvalidInputException.class
				&& !declared(type, type.getSimpleName())) {
			add(type.getSimpleName(), List.of());
		}
	}

	private boolean declared(AnnotatedElement element, String defaultCode) {
		ViolationCode[] declared = element.getAnnotationsByType(ViolationCode.class);
		for (ViolationCode code : declared) {
			add(code.value().isEmpty() ? defaultCode : code.value(), List.of(code.meta()));
		}
		return declared.length > 0;
	}

	private void add(String code, Collection<String> metaKeys) {
		if (!code.isEmpty()) {
			this.codes.computeIfAbsent(this.settings.rename(code), (key) -> new LinkedHashSet<>()).addAll(metaKeys);
		}
	}

	public record Code(String code, List<String> metaKeys) {

	}

}
