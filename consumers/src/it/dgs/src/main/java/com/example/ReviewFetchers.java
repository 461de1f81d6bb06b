package com.example;

import java.util.List;

import com.netflix.graphql.dgs.DgsComponent;
import com.netflix.graphql.dgs.DgsMutation;
import com.netflix.graphql.dgs.InputArgument;
import dev.gatehouse.validation.InputValidator;
import dev.gatehouse.validation.InvalidInputException;
import dev.gatehouse.validation.ValidateField;
import dev.gatehouse.validation.Violation;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.stereotype.Controller;

/** The same mutation as a DGS fetcher and as a Spring controller. */
@DgsComponent
@Controller
class ReviewFetchers {

	@DgsMutation
	String review(@InputArgument Review input, @InputArgument("by") @Size(max = 3) String author) {
		return author + ": " + input.text();
	}

	@MutationMapping
	String reviewInSpring(@Argument Review input, @Argument("by") @Size(max = 3) String author) {
		return review(input, author);
	}

	record Review(@NotBlank String text, String language, List<@Valid Score> scores) {
	}

	record Score(@Max(5) int stars) {
	}

	@InputValidator("ReviewInput")
	static class ReviewRules {

		@ValidateField
		String text(String text) {
			if (text.contains("spoiler")) {
				throw new InvalidInputException(Violation.of("Spoiler"));
			}
			return text.strip();
		}

	}

}
