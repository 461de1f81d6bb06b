package dev.gatehouse.validation.internal.dgs;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;

import com.netflix.graphql.dgs.DgsRuntimeWiring;
import com.netflix.graphql.dgs.DgsTypeDefinitionRegistry;
import dev.gatehouse.validation.internal.bind.BinderOptions;
import dev.gatehouse.validation.internal.compile.ResolverReader;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.TypeDefinitionRegistry;
import org.jspecify.annotations.Nullable;

import org.springframework.context.ApplicationContext;
import org.springframework.graphql.data.GraphQlArgumentBinder;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;

/**
 * Runs the starter's {@link RuntimeWiringConfigurer} while DGS builds its schema. DGS
 * asks its own components for definitions and wiring, and ignores those given to Spring's
 * builder.
 */
public final class DgsAdapter {

	private final ApplicationContext context;

	private final Supplier<RuntimeWiringConfigurer> declarations;

	private @Nullable RuntimeWiringConfigurer configurer;

	/**
	 * Creates the adapter.
	 * @param declarations serves a schema that is asked for before there is a source
	 */
	public DgsAdapter(ApplicationContext context, Supplier<RuntimeWiringConfigurer> declarations) {
		this.context = context;
		this.declarations = declarations;
	}

	public void use(RuntimeWiringConfigurer configurer) {
		this.configurer = configurer;
	}

	public ResolverReader reader() {
		return new DgsReader(this.context);
	}

	/**
	 * Returns the options for hooks, whose classes may be written for DGS, with no
	 * setters.
	 */
	@SuppressWarnings("removal")
	public BinderOptions forHooks(BinderOptions spring) {
		return spring.fieldAccess() ? spring : new BinderOptions(new GraphQlArgumentBinder(spring.conversions(), true),
				spring.conversions(), UnaryOperator.identity(), true);
	}

	@DgsTypeDefinitionRegistry
	public TypeDefinitionRegistry declare(TypeDefinitionRegistry schema) {
		configurer().setTypeDefinitionRegistry(schema);
		return new TypeDefinitionRegistry();
	}

	@DgsRuntimeWiring
	public RuntimeWiring.Builder wire(RuntimeWiring.Builder wiring) {
		configurer().configure(wiring);
		return wiring;
	}

	private RuntimeWiringConfigurer configurer() {
		if (this.configurer == null) {
			this.configurer = this.declarations.get();
		}
		return this.configurer;
	}

}
