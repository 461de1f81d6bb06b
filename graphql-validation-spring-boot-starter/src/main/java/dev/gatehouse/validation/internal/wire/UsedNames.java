package dev.gatehouse.validation.internal.wire;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import graphql.language.Directive;
import graphql.language.FieldDefinition;
import graphql.language.InputValueDefinition;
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
		used.collectAll(registry.types().values());
		used.collectAll(registry.scalars().values());
		used.collectAll(registry.getDirectiveDefinitions().values());
		for (Map<String, ? extends List<? extends Node<?>>> extensions : List.of(registry.objectTypeExtensions(),
				registry.interfaceTypeExtensions(), registry.unionTypeExtensions(), registry.enumTypeExtensions(),
				registry.scalarTypeExtensions(), registry.inputObjectTypeExtensions())) {
			extensions.values().forEach(used::collectAll);
		}
		registry.schemaDefinition().ifPresent(used::collect);
		used.collectAll(registry.getSchemaExtensionDefinitions());
		used.collectAll(otherDefinitions);
		return used;
	}

	private void collectAll(Collection<?> nodes) {
		if (!nodes.isEmpty()) {
			for (Object node : nodes) {
				collect((Node<?>) node);
			}
		}
	}

	private void collect(Node<?> node) {
		if (node instanceof TypeName type) {
			this.types.add(type.getName());
		}
		else if (node instanceof Directive directive) {
			this.directives.add(directive.getName());
		}
		else if (node instanceof FieldDefinition field) {
			// Most nodes are fields or inputs; asking for their children would copy them.
			collect(field.getType());
			collectAll(field.getInputValueDefinitions());
			collectAll(field.getDirectives());
		}
		else if (node instanceof InputValueDefinition value) {
			collect(value.getType());
			collectAll(value.getDirectives());
		}
		else {
			collectAll(node.getChildren());
		}
	}

}
