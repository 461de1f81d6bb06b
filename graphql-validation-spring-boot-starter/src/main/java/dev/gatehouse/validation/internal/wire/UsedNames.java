package dev.gatehouse.validation.internal.wire;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

import graphql.language.Directive;
import graphql.language.Node;
import graphql.language.TypeName;
import graphql.schema.idl.TypeDefinitionRegistry;

/**
 * Finds the directives and types that a schema refers to. Only those are declared,
 * because all of them together would outweigh a small schema in every introspection
 * result.
 */
final class UsedNames {

	final Set<String> directives = new HashSet<>();

	final Set<String> types = new HashSet<>();

	private UsedNames() {
	}

	static UsedNames in(TypeDefinitionRegistry registry, Collection<?> otherDefinitions) {
		UsedNames used = new UsedNames();
		Stream.of(registry.types(), registry.scalars(), registry.getDirectiveDefinitions(),
				registry.objectTypeExtensions(), registry.interfaceTypeExtensions(), registry.unionTypeExtensions(),
				registry.enumTypeExtensions(), registry.scalarTypeExtensions(), registry.inputObjectTypeExtensions())
			.forEach((definitions) -> used.collect(definitions.values()));
		registry.schemaDefinition().ifPresent(used::collect);
		used.collect(registry.getSchemaExtensionDefinitions());
		used.collect(otherDefinitions);
		return used;
	}

	private void collect(Object part) {
		if (part instanceof Directive directive) {
			this.directives.add(directive.getName());
		}
		else if (part instanceof TypeName type) {
			this.types.add(type.getName());
		}
		else if (part instanceof Node<?> node) {
			collect(node.getChildren());
		}
		else if (part instanceof Collection<?> parts) {
			for (Object inner : parts) {
				collect(inner);
			}
		}
	}

}
