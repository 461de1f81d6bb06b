package dev.gatehouse.policy.internal.dgs;

import com.netflix.graphql.dgs.DgsTypeDefinitionRegistry;
import dev.gatehouse.policy.internal.compile.Directives;
import graphql.schema.idl.TypeDefinitionRegistry;

/**
 * Declares the starter's directives in a DGS schema. DGS takes definitions from its own
 * components, and ignores those given to Spring's builder.
 */
public final class DgsDirectives {

	@DgsTypeDefinitionRegistry
	public TypeDefinitionRegistry declare(TypeDefinitionRegistry schema) {
		Directives.declare(schema);
		return new TypeDefinitionRegistry();
	}

}
