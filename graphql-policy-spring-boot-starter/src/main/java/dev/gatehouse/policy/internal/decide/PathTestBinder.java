package dev.gatehouse.policy.internal.decide;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.file.ClaimName;
import dev.gatehouse.policy.internal.file.Operand;
import dev.gatehouse.policy.internal.file.PathTest;
import dev.gatehouse.policy.internal.value.TypedLimit;
import dev.gatehouse.policy.internal.value.TypedValues;
import org.jspecify.annotations.Nullable;

/** Puts one caller's claims, name and roles, and the time, into a policy's tests. */
record PathTestBinder(ResolvedCaller caller, Instant now) {

	// Spring Security turns some of these into instants and leaves others as seconds.
	private static final List<String> TIME_CLAIMS = List.of("iat", "exp", "nbf", "auth_time", "updated_at");

	/** Whether it compares with a claim or with roles, which a kind of caller lacks. */
	static boolean isPersonal(PathTest test) {
		if (test instanceof PathTest.Elements elements) {
			return elements.tests().stream().anyMatch(PathTestBinder::isPersonal);
		}
		return (test instanceof PathTest.Equals equals
				&& (equals.operand() instanceof Operand.Claim || equals.operand().equals(Operand.OfCaller.ROLES)))
				|| (test instanceof PathTest.Compares compares && compares.operand() instanceof Operand.Claim);
	}

	RowCondition bind(PathTest test) {
		if (test instanceof PathTest.Equals equals) {
			List<Object> values = values(equals.operand()).stream()
				.filter(Objects::nonNull)
				.map(Object.class::cast)
				.toList();
			return values.isEmpty() ? RowCondition.Constant.FALSE
					: new RowCondition.In(test.path(),
							new TypedValues(values, (equals.operand() instanceof Operand.Literals)
									? TypedValues.Origin.LITERAL : TypedValues.Origin.CALLER));
		}
		if (test instanceof PathTest.Compares compares) {
			Object limit = limit(compares.operand());
			return (limit == null) ? RowCondition.Constant.FALSE : new RowCondition.Compare(test.path(),
					new TypedLimit<>(compares.operator(), limit, !(compares.operand() instanceof Operand.Claim)));
		}
		if (test instanceof PathTest.Elements elements) {
			RowCondition each = RowConditions.and(elements.tests().stream().map(this::bind).toList());
			return elements.every() ? RowConditions.not(RowConditions.some(test.path(), RowConditions.not(each)))
					: RowConditions.some(test.path(), each);
		}
		return new RowCondition.IsNull(test.path());
	}

	private Collection<?> values(Operand operand) {
		if (operand instanceof Operand.Literals literals) {
			return literals.values().stream().map((literal) -> literal.plain()).toList();
		}
		if (operand instanceof Operand.Claim claim) {
			Object value = claim(claim.name());
			return (value == null) ? List.of()
					: ClaimValues.items(value)
						.stream()
						.map(ClaimValues::valueOf)
						.filter(ClaimValues::isSingle)
						.toList();
		}
		return operand.equals(Operand.OfCaller.ROLES) ? this.caller.roles().stream().sorted().toList()
				: Stream.ofNullable(this.caller.name()).toList();
	}

	private @Nullable Object limit(Operand operand) {
		if (operand instanceof Operand.Claim claim) {
			Object value = claim(claim.name());
			return ClaimValues.isSingle(value) ? value : null;
		}
		return (operand instanceof Operand.Now relative) ? relative.from(this.now) : values(operand).iterator().next();
	}

	private @Nullable Object claim(ClaimName name) {
		Object value = this.caller.claim(name);
		if (value == null) {
			this.caller.explainMissingClaim("$claim");
		}
		return (value instanceof Number && TIME_CLAIMS.contains(name.text())) ? ClaimValues.instant(value) : value;
	}

}
