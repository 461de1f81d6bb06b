package dev.gatehouse.validation.internal.compile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

import dev.gatehouse.validation.internal.plan.Member;
import dev.gatehouse.validation.internal.plan.ObjectShape;
import dev.gatehouse.validation.internal.plan.ResolverMethod;
import dev.gatehouse.validation.internal.plan.Shape;
import dev.gatehouse.validation.internal.rule.BeanValidation;
import jakarta.validation.GroupSequence;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.metadata.CascadableDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import org.hibernate.validator.group.GroupSequenceProvider;

import org.springframework.core.annotation.AnnotatedElementUtils;

/**
 * Refuses a {@code @SkipValidation} that could let other bad input through. The provider
 * ends a fail-fast check or a group sequence at the first violation, also at one that is
 * then dropped. The starter prevents that where it can configure the validator.
 */
public final class OptOutCheck {

	private static final String OWN_VALIDATOR = "remove the constraints instead of opting out, or make the Validator bean a LocalValidatorFactoryBean";

	private final BeanValidation beanValidation;

	private final Problems problems;

	OptOutCheck(BeanValidation beanValidation, Problems problems) {
		this.beanValidation = beanValidation;
		this.problems = problems;
	}

	void check(ResolverMethod method, Class<?> beanType) {
		List<Member> parameters = method.inputs().stream().map(ResolverMethod.Input::member).toList();
		if (parameters.stream().allMatch((member) -> member.property().skipped())) {
			return;
		}
		List<Owner> owners = new ArrayList<>(
				List.of(new Owner(Beans.place(method.method()), beanType, parameters, true)));
		Set<ObjectShape> seen = new HashSet<>();
		boolean convertsToSequence = false;
		for (int i = 0; i < owners.size(); i++) {
			for (Member member : owners.get(i).members()) {
				ObjectShape object = member.property().skipped() ? null : Shape.objectIn(member.shape());
				if (object != null && seen.add(object)) {
					Class<?> type = object.whole().type();
					owners.add(new Owner(type.getName(), type, object.members(), object.checkedConstructor() != null));
				}
				for (Class<?> group : member.cascade().conversions().values()) {
					convertsToSequence |= group.isAnnotationPresent(GroupSequence.class);
				}
			}
		}
		for (Owner owner : owners) {
			for (Member member : owner.members()) {
				if (member.property().skipped()) {
					check(owner, member, convertsToSequence);
				}
			}
		}
	}

	private void check(Owner owner, Member member, boolean convertsToSequence) {
		ElementDescriptor rules = member.descriptor();
		boolean constrained = rules != null
				&& (rules.hasConstraints() || (rules instanceof ContainerDescriptor container
						&& !container.getConstrainedContainerElementTypes().isEmpty()));
		boolean runs = constrained || (rules instanceof CascadableDescriptor cascadable && cascadable.isCascaded());
		boolean sequence = constrained && (AnnotatedElementUtils.hasAnnotation(owner.type(), GroupSequence.class)
				|| AnnotatedElementUtils.hasAnnotation(owner.type(), GroupSequenceProvider.class));
		boolean own = runs && !this.beanValidation.derivable();
		if (sequence && owner.byParameters() && member.property().index() >= 0) {
			refuse(owner, member, "the group sequence of its class",
					"remove the parameter's constraints instead of opting out");
		}
		else if (own && (sequence || convertsToSequence)) {
			refuse(owner, member, "a group sequence", OWN_VALIDATOR);
		}
		else if (own && this.beanValidation.validator().validate(new TwoViolations("", "")).size() < 2) {
			refuse(owner, member, "the validator's fail-fast check", OWN_VALIDATOR);
		}
	}

	private void refuse(Owner owner, Member member, String ended, String fix) {
		this.problems.add(owner.place() + "." + member.property().name(),
				"a violation under this @SkipValidation would end " + ended + ", and other input would go unchecked",
				fix);
	}

	/**
	 * A method or class with members.
	 *
	 * @param byParameters whether the members are checked as parameters, which the
	 * provider cannot be kept from
	 */
	private record Owner(String place, Class<?> type, List<Member> members, boolean byParameters) {
	}

	/**
	 * Shows whether a validator stops at the first violation.
	 */
	public record TwoViolations(@NotBlank String first, @NotBlank String second) {
	}

}
