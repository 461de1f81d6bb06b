package dev.gatehouse.parity;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.validation.valueextraction.ExtractedValue;
import jakarta.validation.valueextraction.ValueExtractor;
import lombok.Builder;
import lombok.Data;
import lombok.Getter;
import lombok.Setter;
import lombok.ToString;
import lombok.Value;
import lombok.experimental.Accessors;
import org.openapitools.jackson.nullable.JsonNullable;

import org.springframework.boot.validation.autoconfigure.ValidationConfigurationCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.data.web.ProjectedPayload;
import org.springframework.graphql.data.ArgumentValue;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;

import static dev.gatehouse.parity.Calls.saw;

/** The ways in which people write input and output classes. */
final class BeanStyleApps {

	private static final String SCHEMA = """
			type Query { save(input: In): Out }
			input In { name: String, agreed: Boolean, tags: [String], part: Part }
			input Part { name: String }
			type Out { name: String, agreed: Boolean, tags: [String] }
			""";

	private static final String FULL = """
			{ save(input: {name: "ann", agreed: true, tags: ["A", "B"], part: {name: "p"}}) { name agreed tags } }""";

	private static final String SPARSE = "{ save(input: {name: \"ann\", agreed: true, part: null}) { name tags } }";

	private static final String SAVED = "name=ann, agreed=true, tags=[A, B]";

	private BeanStyleApps() {
	}

	@App(schema = SCHEMA, requests = { FULL, SPARSE }, shows = SAVED)
	static class LombokData {

		@QueryMapping
		In save(@Argument @Valid In input) {
			return saw("save", input);
		}

		@Data
		public static class In {

			@NotBlank
			private String name;

			@AssertTrue
			private boolean isAgreed;

			private List<@NotBlank String> tags = List.of("default");

			@Valid
			private In2 part;

		}

		@Data
		@Accessors(chain = true)
		public static class In2 {

			@NotBlank
			private String name;

		}

	}

	@App(schema = SCHEMA, requests = { FULL, SPARSE }, shows = SAVED)
	static class LombokValue {

		@QueryMapping
		In save(@Argument @Valid In input) {
			return saw("save", input);
		}

		@Value
		@Builder
		public static class In {

			@lombok.NonNull
			@NotBlank
			String name;

			boolean agreed;

			@Size(max = 2)
			List<String> tags;

		}

	}

	@App(schema = SCHEMA, requests = { FULL, SPARSE }, shows = { SAVED, "setTags([A, B])" })
	static class ConstructorAndSetters {

		@QueryMapping
		In save(@Argument @Valid In input) {
			return input;
		}

		@Getter
		public static class In {

			@NotBlank
			private final String name;

			private boolean agreed;

			private Set<String> tags;

			In(String name) {
				this.name = saw("new In", name);
			}

			public void setAgreed(boolean agreed) {
				this.agreed = saw("setAgreed", agreed);
			}

			public void setTags(Set<String> tags) {
				this.tags = saw("setTags", tags);
			}

		}

	}

	@Getter
	@Setter
	@ToString
	public static class Titled<N> {

		@NotNull
		private N name;

		private List<Tag> tags;

	}

	enum Tag {

		A, B

	}

	@App(schema = SCHEMA, requests = { FULL, SPARSE }, shows = SAVED)
	static class GenericBaseClass {

		@QueryMapping
		In save(@Argument @Valid In input) {
			saw("classes", (input.getTags() != null) ? ((List<?>) input.getTags()).get(0).getClass() : null);
			return saw("save", input);
		}

		@Getter
		@Setter
		public static class In extends Titled<String> {

			private Boolean agreed;

		}

	}

	@App(schema = SCHEMA, requests = { FULL, SPARSE }, shows = SAVED)
	static class GenericRecord {

		@QueryMapping
		In<Part> save(@Argument @Valid In<Part> input) {
			return saw("save", input);
		}

		record In<P>(@NotBlank String name, Optional<Boolean> agreed, Collection<Tag> tags, @Valid P part) {
		}

		record Part(@NotBlank String name) {
		}

	}

	@App(schema = SCHEMA, requests = { FULL, SPARSE }, shows = { "[A, B]", "omitted(true)" })
	static class PartialUpdate {

		@QueryMapping
		Map<String, Object> save(@Argument @Valid In input) {
			saw("omitted", input.tags().isOmitted());
			saw("values", Arrays.asList(input.name().value(), input.tags().value(), input.part().asOptional()));
			return Map.of();
		}

		record In(ArgumentValue<@NotBlank String> name, ArgumentValue<List<String>> tags,
				ArgumentValue<Map<String, Object>> part) {
		}

	}

	@App(schema = SCHEMA, requests = FULL, shows = { SAVED, "greeting(Hello ann)" })
	static class Projection {

		@QueryMapping
		In save(@Argument @Valid In input) {
			saw("greeting", input.getGreeting());
			saw("part", input.getPart().getName());
			return input;
		}

		@ProjectedPayload
		public interface In {

			@NotBlank
			String getName();

			boolean isAgreed();

			List<String> getTags();

			Part getPart();

			@org.springframework.beans.factory.annotation.Value("#{'Hello ' + target['name']}")
			String getGreeting();

		}

		public interface Part {

			String getName();

		}

	}

	@App(schema = SCHEMA, requests = FULL, shows = { "extract(ann)", "Box[value=ann]" })
	static class OwnValueExtractor {

		@Bean
		static ValidationConfigurationCustomizer extractor() {
			return (configuration) -> configuration.addValueExtractor(new BoxExtractor());
		}

		@QueryMapping
		Map<String, Object> save(@Argument @Valid In input) {
			saw("save", input);
			return Map.of();
		}

		record In(Box<@Size(max = 3) String> name) {
		}

		public record Box<T>(T value) {

			public static Box<String> valueOf(String text) {
				return new Box<>(text);
			}

		}

		static class BoxExtractor implements ValueExtractor<Box<@ExtractedValue ?>> {

			@Override
			public void extractValues(Box<?> box, ValueExtractor.ValueReceiver receiver) {
				receiver.value(null, saw("extract", box.value()));
			}

		}

	}

	@App(schema = """
			type Query { find(by: By, tree: Tree, ids: [ID], grid: [[Int]], size: Int = 5, day: String): String }
			input By @oneOf { id: ID, name: String } input Tree { name: String = "root", children: [Tree] }""",
			requests = """
					{ find(by: {id: "00000000-0000-0000-0000-000000000001"}, tree: {children: [{name: "leaf"}]},
					  ids: [1, "2"], grid: [[1], [], [2, null]], day: "2020-02-29") }""",
			shows = "Tree[name=root, children=[Tree[name=leaf, children=null]]], [1, 2], [[1], [], [2, null]], 5")
	static class Structures {

		@QueryMapping
		String find(@Argument @Valid By by, @Argument @Valid Tree tree, @Argument Set<Long> ids,
				@Argument List<List<Integer>> grid, @Argument @Max(9) short size, @Argument LocalDate day) {
			return List.of(by, tree, ids, grid, size, day).toString();
		}

		record By(UUID id, String name) {
		}

		record Tree(@NotBlank String name, List<@Valid Tree> children) {
		}

	}

	@App(schema = SCHEMA, requests = FULL, shows = "JsonNullable[ann]")
	static class UnwrappedByDefault {

		@Bean
		static AnnotatedControllerConfigurer configurer() {
			AnnotatedControllerConfigurer configurer = new AnnotatedControllerConfigurer();
			configurer.addFormatterRegistrar(
					(registry) -> registry.addConverter(String.class, JsonNullable.class, JsonNullable::of));
			return configurer;
		}

		@QueryMapping
		Map<String, Object> save(@Argument @Valid In input) {
			saw("save", input);
			return Map.of();
		}

		record In(@Size(max = 3) JsonNullable<String> name) {
		}

	}

}
