package dev.gatehouse.validation;

import java.time.DayOfWeek;
import java.util.List;
import java.util.Optional;

import dev.gatehouse.validation.support.App;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Size;
import jakarta.validation.valueextraction.ExtractedValue;
import jakarta.validation.valueextraction.UnwrapByDefault;
import jakarta.validation.valueextraction.ValueExtractor;
import org.junit.jupiter.api.Test;

import org.springframework.boot.validation.autoconfigure.ValidationConfigurationCustomizer;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

class UnwrappingTests {

	private static final String SCHEMA = "type Query { f(input: In, name: String, names: [String]): String } input In { title: String }";

	@Test
	void containerThatTheProviderUnwrapsIsChecked() {
		App app = App.of(SCHEMA, Resolvers.class)
			.bean(ValidationConfigurationCustomizer.class,
					(configuration) -> configuration.addValueExtractor(new BoxExtractor())
						.addValueExtractor(new OptionalExtractor()));
		assertThat(app.run("{ f(input: {title: \"long\"}, name: \"long\", names: [\"a\", \"long\"]) }").violations())
			.containsExactly("Size@title", "Size@name", "Size@names.1");
		assertThat(app.run("{ f(input: {title: \"abc\"}, name: \"abc\") }").text()).isEqualTo("ok");
	}

	@Test
	void sameContainerWithoutAnExtractorIsRefused() {
		assertThat(App.of(SCHEMA, Resolvers.class).startUpReport()).contains("In.title: @Size has no validator for Box",
				"Resolvers#f(name): @Size has no validator for Optional");
	}

	@Test
	void simpleValueThatTheProviderUnwrapsIsChecked() {
		App app = App.of("type Query { f(day: String): String }", Days.class)
			.bean(ValidationConfigurationCustomizer.class,
					(configuration) -> configuration.addValueExtractor(new DayExtractor()));
		assertThat(app.run("{ f(day: \"SUNDAY\") }").violations()).containsExactly("Max@day");
		assertThat(app.run("{ f(day: \"MONDAY\") }").text()).isEqualTo("MONDAY");
	}

	@UnwrapByDefault
	static class DayExtractor implements ValueExtractor<@ExtractedValue(type = Integer.class) DayOfWeek> {

		@Override
		public void extractValues(DayOfWeek day, ValueReceiver receiver) {
			receiver.value(null, day.getValue());
		}

	}

	@Controller
	static class Days {

		@QueryMapping
		String f(@Argument @Max(5) DayOfWeek day) {
			return day.name();
		}

	}

	public record Box<T>(T value) {

		public static Box<String> of(String value) {
			return new Box<>(value);
		}

	}

	@UnwrapByDefault
	static class BoxExtractor implements ValueExtractor<Box<@ExtractedValue ?>> {

		@Override
		public void extractValues(Box<?> box, ValueReceiver receiver) {
			receiver.value(null, box.value());
		}

	}

	@UnwrapByDefault
	static class OptionalExtractor implements ValueExtractor<Optional<@ExtractedValue ?>> {

		@Override
		public void extractValues(Optional<?> optional, ValueReceiver receiver) {
			receiver.value(null, optional.orElse(null));
		}

	}

	record In(@Size(max = 3) Box<String> title) {
	}

	@Controller
	static class Resolvers {

		@QueryMapping
		String f(@Argument In input, @Argument @Size(max = 3) Optional<String> name,
				@Argument List<@Size(max = 3) Box<String>> names) {
			return "ok";
		}

	}

}
