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

	private final Map<String, List<Set<Fact>>> uses = new HashMap<>();

	private final Map<String, Set<Fact>> onWhole = new HashMap<>();

	private final Set<Visit> visited = new HashSet<>();

	private final Set<InputType> unbound = new HashSet<>();

	AnnotationRules(List<FieldPlan> plans) {
		plans.forEach(this::add);
	}

	/**
	 * Returns the rules that hold wherever the slot is used.
	 */
	public List<Fact> always(Slot slot) {
		List<Set<Fact>> all = this.uses.getOrDefault(slot.place(), List.of());
		return anywhere(slot).stream().filter((fact) -> all.stream().allMatch((use) -> use.contains(fact))).toList();
	}

	/**
	 * Returns the rules that hold in at least one use of the slot.
	 */
	public List<Fact> anywhere(Slot slot) {
		return sorted(this.uses.getOrDefault(slot.place(), List.of()).stream().flatMap(Set::stream));
	}

	/**
	 * Returns the rules of a type that belong to none of its slots.
	 */
	public List<Fact> onWhole(InputType type) {
		return sorted(this.onWhole.getOrDefault(type.name(), Set.of()).stream());
	}

	private static List<Fact> sorted(Stream<Fact> facts) {
		return facts.distinct()
			.sorted(Comparator.comparingInt(Fact::depth).thenComparing(Fact::name).thenComparing(Fact::toString))
			.toList();
	}

	private void add(FieldPlan plan) {
		Invocation invocation = plan.invocation();
		Set<String> bound = new HashSet<>();
		if (invocation != null) {
			List<Class<?>> groups = invocation.groups().all();
			whole(plan.arguments(), invocation.crossParameter(), groups);
			for (Invocation.Input input : invocation.inputs()) {
				Member member = input.member();
				List<Class<?>> inner = (input.groups() != null) ? input.groups().all() : groups;
				ObjectShape object = Shapes.objectIn(member.shape());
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
		plan.arguments().slots().stream().filter((slot) -> !bound.contains(slot.name())).forEach(this::unchecked);
	}

	private void member(Member member, List<Class<?>> groups, List<Class<?>> innerGroups) {
		Slot slot = member.slot();
		if (slot == null) {
			return;
		}
		if (member.property().skipped()) {
			unchecked(slot);
			return;
		}
		use(slot, facts(member, slot, groups));
		ObjectShape object = Shapes.objectIn(member.shape());
		if (slot.object() != null && object != null) {
			object(slot.object(), object,
					Groups.of(member.cascade().convert(innerGroups).toArray(Class<?>[]::new)).all());
		}
		else if (slot.object() != null && this.unbound.add(slot.object())) {
			slot.object().slots().forEach(this::unchecked);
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
		type.slots().stream().filter((slot) -> shape.member(slot.name()) == null).forEach(this::unchecked);
	}

	private void unchecked(Slot slot) {
		use(slot, Set.of());
		if (slot.object() != null && this.unbound.add(slot.object())) {
			slot.object().slots().forEach(this::unchecked);
		}
	}

	private void use(Slot slot, Set<Fact> facts) {
		this.uses.computeIfAbsent(slot.place(), (place) -> new ArrayList<>()).add(facts);
	}

	private void whole(InputType type, @Nullable ElementDescriptor element, List<Class<?>> groups) {
		if (element != null) {
			matching(element, groups).forEach((constraint) -> collect(constraint, 0, Fact.Origin.CUSTOM,
					this.onWhole.computeIfAbsent(type.name(), (name) -> new HashSet<>())));
		}
	}

	private static Set<Fact> facts(Member member, Slot slot, List<Class<?>> groups) {
		Set<Fact> facts = new HashSet<>();
		ResolvableType type = member.property().type();
		Fact.Origin origin = (type.toClass() == ArgumentValue.class) ? Fact.Origin.ANNOTATION_IF_SENT
				: Fact.Origin.ANNOTATION;
		int depth = 0;
		for (ElementDescriptor level = member.descriptor(); level != null; level = Cascade.inside(level)) {
			for (ConstraintDescriptor<?> constraint : matching(level, groups)) {
				boolean opaque = depth > slot.listDepth() || !slot.hooks().isEmpty()
						|| !mirrors(Objects.requireNonNullElse(level.getElementClass(), List.class));
				collect(constraint, Math.min(depth, slot.listDepth()), opaque ? Fact.Origin.CUSTOM : origin, facts);
			}
			if (level.getElementClass() != Optional.class && level.getElementClass() != ArgumentValue.class) {
				depth++;
			}
		}
		if (member.property().required() && !GraphQLTypeUtil.isNonNull(slot.type()) && slot.hooks().isEmpty()) {
			facts.add(new Fact("Required", Map.of(), Map.of(), 0, Fact.Origin.ANNOTATION));
		}
		return facts;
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

	private static void collect(ConstraintDescriptor<?> constraint, int depth, Fact.Origin origin, Set<Fact> facts) {
		String type = constraint.getAnnotation().annotationType().getName();
		boolean standard = type.startsWith("jakarta.validation.") || type.startsWith("org.hibernate.validator.");
		boolean alternatives = constraint.getAnnotation()
			.annotationType()
			.isAnnotationPresent(ConstraintComposition.class);
		if (constraint.isReportAsSingleViolation() || !constraint.getConstraintValidatorClasses().isEmpty()) {
			facts.add(new Fact(Attributes.code(constraint), Attributes.all(constraint), Attributes.meta(constraint),
					depth, standard ? origin : Fact.Origin.CUSTOM));
		}
		if (!constraint.isReportAsSingleViolation()) {
			constraint.getComposingConstraints()
				.forEach((part) -> collect(part, depth, alternatives ? Fact.Origin.CUSTOM : origin, facts));
		}
	}

	private record Visit(ObjectShape shape, List<Class<?>> groups) {

	}

}
