package dev.gatehouse.validation.internal.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

import graphql.schema.GraphQLTypeUtil;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import org.hibernate.validator.constraints.ConstraintComposition;
import org.jspecify.annotations.Nullable;

import org.springframework.core.ResolvableType;
import org.springframework.graphql.data.ArgumentValue;

/**
 * The annotations that reach each argument and input field. An input type can be bound to
 * several classes or with several groups, so each use is kept apart.
 */
public final class AnnotationRules {

	private final Map<String, List<Set<RuleDescription>>> uses = new HashMap<>();

	private final Map<String, Set<RuleDescription>> onWhole = new HashMap<>();

	private final Map<String, Set<Class<?>>> classes = new HashMap<>();

	private final Set<Visit> visited = new HashSet<>();

	private final Set<InputType> unbound = new HashSet<>();

	AnnotationRules(List<FieldPlan> plans) {
		plans.forEach(this::add);
	}

	/**
	 * Returns the rules that hold wherever the input value is used.
	 */
	public List<RuleDescription> always(InputValue inputValue) {
		List<Set<RuleDescription>> all = this.uses.getOrDefault(inputValue.place(), List.of());
		return anywhere(inputValue).stream()
			.filter((description) -> all.stream().allMatch((use) -> use.contains(description)))
			.toList();
	}

	/**
	 * Returns the rules that hold in at least one use of the input value.
	 */
	public List<RuleDescription> anywhere(InputValue inputValue) {
		return sorted(this.uses.getOrDefault(inputValue.place(), List.of()).stream().flatMap(Set::stream));
	}

	/**
	 * Returns the rules of a type that belong to none of its input values.
	 */
	public List<RuleDescription> onWhole(InputType type) {
		return sorted(this.onWhole.getOrDefault(type.name(), Set.of()).stream());
	}

	/**
	 * Returns the class that an input value, or each of its elements, is converted to, if
	 * that is the same wherever it is bound.
	 */
	public @Nullable Class<?> boundClass(InputValue inputValue) {
		Set<Class<?>> all = this.classes.getOrDefault(inputValue.place(), Set.of());
		return (all.size() == 1 && inputValue.hooks().isEmpty()) ? all.iterator().next() : null;
	}

	private static List<RuleDescription> sorted(Stream<RuleDescription> descriptions) {
		return descriptions.distinct()
			.sorted(Comparator.comparingInt(RuleDescription::depth)
				.thenComparing(RuleDescription::name)
				.thenComparing(RuleDescription::toString))
			.toList();
	}

	private void add(FieldPlan plan) {
		ResolverMethod resolverMethod = plan.resolverMethod();
		Set<String> bound = new HashSet<>();
		if (resolverMethod != null) {
			List<Class<?>> groups = resolverMethod.groups().all();
			whole(plan.arguments(), resolverMethod.crossParameter(), groups);
			for (ResolverMethod.Input input : resolverMethod.inputs()) {
				Member member = input.member();
				List<Class<?>> inner = (input.groups() != null) ? input.groups().all() : groups;
				ObjectShape object = Shape.objectIn(member.shape());
				if (input.takesAll() && object != null && object.kind() != ObjectShape.Kind.MAP) {
					object(plan.arguments(), object, inner);
					return;
				}
				if (object == null || object.kind() != ObjectShape.Kind.MAP) {
					bound.add(member.name());
					member(member, groups, inner);
				}
			}
		}
		plan.arguments()
			.inputValues()
			.stream()
			.filter((inputValue) -> !bound.contains(inputValue.name()))
			.forEach(this::unchecked);
	}

	private void member(Member member, List<Class<?>> groups, List<Class<?>> innerGroups) {
		InputValue inputValue = member.inputValue();
		if (inputValue == null) {
			return;
		}
		Shape element = member.shape();
		while (element instanceof Shape.Elements list) {
			element = list.element();
		}
		this.classes.computeIfAbsent(inputValue.place(), (place) -> new HashSet<>()).add(element.whole().type());
		if (member.property().skipped()) {
			unchecked(inputValue);
			return;
		}
		use(inputValue, descriptions(member, inputValue, groups));
		ObjectShape object = Shape.objectIn(member.shape());
		if (inputValue.object() != null && object != null) {
			object(inputValue.object(), object,
					Groups.of(member.cascade().convert(innerGroups).toArray(Class<?>[]::new)).all());
		}
		else if (inputValue.object() != null && this.unbound.add(inputValue.object())) {
			inputValue.object().inputValues().forEach(this::unchecked);
		}
	}

	private void object(InputType type, ObjectShape shape, List<Class<?>> groups) {
		if (!this.visited.add(new Visit(shape, groups))) {
			return;
		}
		BeanDescriptor bean = shape.descriptor();
		if (bean != null) {
			whole(type, bean, groups);
			bean.getConstrainedProperties()
				.stream()
				.filter((property) -> shape.member(property.getPropertyName()) == null)
				.forEach((property) -> whole(type, property, groups));
		}
		shape.members().forEach((member) -> member(member, groups, groups));
		type.inputValues()
			.stream()
			.filter((inputValue) -> shape.member(inputValue.name()) == null)
			.forEach(this::unchecked);
	}

	private void unchecked(InputValue inputValue) {
		use(inputValue, Set.of());
		if (inputValue.object() != null && this.unbound.add(inputValue.object())) {
			inputValue.object().inputValues().forEach(this::unchecked);
		}
	}

	private void use(InputValue inputValue, Set<RuleDescription> descriptions) {
		this.uses.computeIfAbsent(inputValue.place(), (place) -> new ArrayList<>()).add(descriptions);
	}

	private void whole(InputType type, @Nullable ElementDescriptor element, List<Class<?>> groups) {
		if (element != null) {
			matching(element, groups).forEach((constraint) -> collect(constraint, 0, RuleDescription.Origin.CUSTOM,
					this.onWhole.computeIfAbsent(type.name(), (name) -> new HashSet<>())));
		}
	}

	private static Set<RuleDescription> descriptions(Member member, InputValue inputValue, List<Class<?>> groups) {
		Set<RuleDescription> descriptions = new HashSet<>();
		ResolvableType type = member.property().type();
		RuleDescription.Origin origin = (type.toClass() == ArgumentValue.class)
				? RuleDescription.Origin.ANNOTATION_IF_SENT : RuleDescription.Origin.ANNOTATION;
		int depth = 0;
		for (ElementDescriptor level = member.descriptor(); level != null; level = Cascade.inside(level)) {
			for (ConstraintDescriptor<?> constraint : matching(level, groups)) {
				boolean opaque = depth > inputValue.listDepth() || !inputValue.hooks().isEmpty()
						|| !mirrors(Objects.requireNonNullElse(level.getElementClass(), List.class));
				collect(constraint, Math.min(depth, inputValue.listDepth()),
						opaque ? RuleDescription.Origin.CUSTOM : origin, descriptions);
			}
			if (level.getElementClass() != Optional.class && level.getElementClass() != ArgumentValue.class) {
				depth++;
			}
		}
		if (member.property().required() && !GraphQLTypeUtil.isNonNull(inputValue.type())
				&& inputValue.hooks().isEmpty()) {
			descriptions.add(new RuleDescription("Required", Map.of(), Map.of(), 0, RuleDescription.Origin.ANNOTATION));
		}
		return descriptions;
	}

	/**
	 * Whether a rule on this Java type means the same for the value as sent. A set, for
	 * one, drops duplicates before it is measured.
	 */
	private static boolean mirrors(Class<?> type) {
		return type != Optional.class
				&& (!Collection.class.isAssignableFrom(type) || type.isAssignableFrom(ArrayList.class));
	}

	private static Set<ConstraintDescriptor<?>> matching(ElementDescriptor element, List<Class<?>> groups) {
		return element.hasConstraints() ? element.findConstraints()
			.unorderedAndMatchingGroups(groups.toArray(Class<?>[]::new))
			.getConstraintDescriptors() : Set.of();
	}

	private static void collect(ConstraintDescriptor<?> constraint, int depth, RuleDescription.Origin origin,
			Set<RuleDescription> descriptions) {
		String type = constraint.getAnnotation().annotationType().getName();
		boolean standard = type.startsWith("jakarta.validation.") || type.startsWith("org.hibernate.validator.");
		boolean alternatives = constraint.getAnnotation()
			.annotationType()
			.isAnnotationPresent(ConstraintComposition.class);
		if (constraint.isReportAsSingleViolation() || !constraint.getConstraintValidatorClasses().isEmpty()) {
			descriptions.add(new RuleDescription(Attributes.code(constraint), Attributes.all(constraint),
					Attributes.meta(constraint), depth, standard ? origin : RuleDescription.Origin.CUSTOM));
		}
		if (!constraint.isReportAsSingleViolation()) {
			constraint.getComposingConstraints()
				.forEach((part) -> collect(part, depth, alternatives ? RuleDescription.Origin.CUSTOM : origin,
						descriptions));
		}
	}

	private record Visit(ObjectShape shape, List<Class<?>> groups) {

	}

}
