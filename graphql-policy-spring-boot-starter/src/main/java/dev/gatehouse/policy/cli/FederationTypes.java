package dev.gatehouse.policy.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

import graphql.language.Argument;
import graphql.language.ArrayValue;
import graphql.language.Directive;
import graphql.language.Document;
import graphql.language.ObjectField;
import graphql.language.ObjectTypeDefinition;
import graphql.language.ObjectValue;
import graphql.language.SchemaDefinition;
import graphql.language.StringValue;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.TypeDefinitionRegistry;

/**
 * What federation adds to a subgraph: a schema that uses {@code @link} or {@code @key}.
 */
final class FederationTypes {

	private static final List<String> VERSION_1 = List.of("key", "external", "requires", "provides", "extends");

	private final Set<String> directives = new HashSet<>();

	private final Set<String> entities = new TreeSet<>();

	FederationTypes(Document document) {
		for (SchemaDefinition schema : document.getDefinitionsOfType(SchemaDefinition.class)) {
			schema.getDirectives("link").forEach(this::link);
		}
		for (ObjectTypeDefinition type : document.getDefinitionsOfType(ObjectTypeDefinition.class)) {
			// As in federation-jvm, a @key imported under another name makes no entity.
			if (type.hasDirective("key")) {
				this.entities.add(type.getName());
				this.directives.addAll(VERSION_1);
			}
		}
	}

	private void link(Directive link) {
		this.directives.add("link");
		Argument imports = link.getArgument("import");
		if (imports == null || !(imports.getValue() instanceof ArrayValue list)) {
			return;
		}
		for (Object entry : list.getValues()) {
			String alias = name(entry, "as");
			this.directives.add(alias.isEmpty() ? name(entry, "name") : alias);
		}
	}

	/** An import is a name, or an object with a name and another to use it by. */
	private static String name(Object entry, String key) {
		Object value = entry;
		if (entry instanceof ObjectValue object) {
			for (ObjectField field : object.getObjectFields()) {
				value = field.getName().equals(key) ? field.getValue() : value;
			}
		}
		return (value instanceof StringValue text) ? String.valueOf(text.getValue()).replace("@", "") : "";
	}

	Set<String> directives() {
		return this.directives;
	}

	void addTo(TypeDefinitionRegistry registry, String query) {
		if (this.directives.isEmpty() || registry.types().containsKey("_Service")) {
			return;
		}
		StringBuilder sdl = new StringBuilder("type _Service { sdl: String! }\n");
		// A subgraph may extend a type that another one owns, and may have no query type.
		Set<String> extended = new TreeSet<>(registry.objectTypeExtensions().keySet());
		extended.add(query);
		extended.removeAll(registry.types().keySet());
		extended.forEach((name) -> sdl.append("type ").append(name).append('\n'));
		sdl.append("extend type %s { _service: _Service! }\n".formatted(query));
		if (!this.entities.isEmpty()) {
			sdl.append("extend type %s { _entities(representations: [_Any!]!): [_Entity]! }\nunion _Entity = %s\n"
				.formatted(query, String.join(" | ", this.entities)));
			sdl.append(registry.scalars().containsKey("_Any") ? "" : "scalar _Any");
		}
		registry.merge(new SchemaParser().parse(sdl.toString()));
	}

}
