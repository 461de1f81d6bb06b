package dev.gatehouse.policy.cli;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import graphql.language.ImplementingTypeDefinition;
import graphql.language.Type;
import graphql.language.UnionTypeDefinition;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.TypeDefinitionRegistry;
import graphql.schema.idl.TypeUtil;

/** What the validation starter adds to a schema. This module cannot ask it. */
final class ValidationTypes {

	static final List<String> DIRECTIVES = List.of("AssertFalse", "AssertTrue", "ContainerNotEmpty", "ContainerSize",
			"CreditCardNumber", "DecimalMax", "DecimalMin", "Digits", "Email", "Expression", "Future",
			"FutureOrPresent", "ISBN", "Max", "Min", "Negative", "NegativeOrZero", "NotBlank", "NotEmpty", "Past",
			"PastOrPresent", "Pattern", "Positive", "PositiveOrZero", "Range", "Size", "URL", "UUID", "nonNullInput",
			"validationErrors");

	private ValidationTypes() {
	}

	static void addTo(TypeDefinitionRegistry registry, String query, ApplicationSettings settings) {
		if (settings.validateOnly() && registry.getDirectiveDefinition("validateOnly").isEmpty()) {
			add(registry, "directive @validateOnly on MUTATION");
		}
		if (settings.catalog()) {
			add(registry, """
					type ValidationErrorCode { code: String! metaKeys: [String!]! }
					extend type %s {
						validationErrorCodes: [ValidationErrorCode!]
						validationSchema(type: String!): ValidationJson
					}""".formatted(query));
		}
		addIfUsed(registry, "ValidationFailure", "type ValidationFailure { errors: [ValidationError!]! }");
		addIfUsed(registry, "ValidationError", """
				type ValidationError {
					code: String! message: String argument: String path: [String!] field: String meta: ValidationJson
				}""");
		addIfUsed(registry, "ValidationJson", "scalar ValidationJson");
	}

	private static void addIfUsed(TypeDefinitionRegistry registry, String name, String sdl) {
		if (!registry.types().containsKey(name) && !registry.scalars().containsKey(name)
				&& outputTypes(registry).contains(name)) {
			add(registry, sdl);
		}
	}

	private static Set<String> outputTypes(TypeDefinitionRegistry registry) {
		Stream<Object> definitions = Stream
			.of(registry.types().values().stream(),
					registry.objectTypeExtensions().values().stream().flatMap(List::stream),
					registry.unionTypeExtensions().values().stream().flatMap(List::stream))
			.flatMap((each) -> each);
		return definitions.<Type<?>>mapMulti((definition, used) -> {
			if (definition instanceof UnionTypeDefinition union) {
				union.getMemberTypes().forEach(used::accept);
			}
			else if (definition instanceof ImplementingTypeDefinition<?> object) {
				object.getFieldDefinitions().forEach((field) -> used.accept(field.getType()));
			}
		}).map((type) -> TypeUtil.unwrapAll(type).getName()).collect(Collectors.toSet());
	}

	private static void add(TypeDefinitionRegistry registry, String sdl) {
		registry.merge(new SchemaParser().parse(sdl));
	}

}
