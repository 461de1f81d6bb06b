package dev.gatehouse.validation.internal.workaround;

import java.util.Collections;
import java.util.List;
import java.util.Set;

import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.NotBlank;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * What {@link ViolationLimit} assumes of Hibernate Validator.
 */
class ViolationLimitTests {

	private final ViolationLimit limit = new ViolationLimit(3, (template, context) -> "worded", (path) -> false);

	private final Line line = new Line(Collections.nCopies(1000, ""));

	@Test
	void providerWordsEachViolationAsItFindsItAndLetsTheLimitEndTheCall() {
		validate(this.line);
		assertThat(this.limit.seen()).extracting((seen) -> seen.context().getPropertyPath().toString())
			.containsExactly("tags[0].<list element>", "tags[1].<list element>", "tags[2].<list element>");
		assertThat(this.limit.seen()).extracting(ViolationLimit.Seen::message).containsOnly("worded");
	}

	@Test
	void pathHoldsTheElementOfASetThatHasTheViolation() {
		validate(new Order(Set.of(this.line)));
		assertThat(this.limit.seen().get(0).enclosingObjects()).filteredOn(Line.class::isInstance)
			.first()
			.isSameAs(this.line);
	}

	private void validate(Object object) {
		try (ValidatorFactory factory = Validation.buildDefaultValidatorFactory()) {
			Validator validator = factory.usingContext().messageInterpolator(this.limit).getValidator();
			Assertions.assertThatExceptionOfType(ViolationLimit.Exceeded.class)
				.isThrownBy(() -> validator.validate(object));
		}
	}

	record Order(Set<@Valid Line> lines) {

	}

	record Line(List<@NotBlank String> tags) {

	}

}
