package dev.gatehouse.policy.internal.dgs;

import com.netflix.graphql.dgs.DgsCodeRegistry;
import com.netflix.graphql.dgs.DgsTypeDefinitionRegistry;
import dev.gatehouse.policy.internal.compile.Directives;
import dev.gatehouse.policy.internal.write.RowAllowedFields;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.idl.TypeDefinitionRegistry;

/**
 * Declares and wires the starter's directives in a DGS schema. DGS takes both from its
 * own components, and ignores those given to Spring's builder.
 */
public final class DgsDirectives {

	@DgsTypeDefinitionRegistry
	public TypeDefinitionRegistry declare(TypeDefinitionRegistry schema) {
		Directives.declare(schema);
		return new TypeDefinitionRegistry();
	}

	@DgsCodeRegistry
	public GraphQLCodeRegistry.Builder wire(GraphQLCodeRegistry.Builder code, TypeDefinitionRegistry schema) {
		RowAllowedFields.wire(code, schema);
		return code;
	}

}
