package dev.gatehouse.validation.internal.compat;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;

import dev.gatehouse.validation.internal.bind.BinderOptions;
import graphql.GraphQLContext;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.DataFetchingEnvironmentImpl;
import graphql.schema.idl.RuntimeWiring;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.convert.ConversionService;
import org.springframework.graphql.data.GraphQlArgumentBinder;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerDetectionSupport;
import org.springframework.stereotype.Controller;

/**
 * Finds out how controllers bind their arguments on Spring for GraphQL 1.4, which has no
 * binder options to ask for.
 */
final class Boot35Binder {

	private Boot35Binder() {
	}

	@SuppressWarnings("removal")
	static BinderOptions options(@Nullable AnnotatedControllerDetectionSupport<?> controllers,
			ApplicationContext context) {
		AtomicReference<ConversionService> conversions = new AtomicReference<>(
				ApplicationConversionService.getSharedInstance());
		if (controllers != null) {
			controllers.addFormatterRegistrar((registry) -> conversions.set((ConversionService) registry));
		}
		boolean fieldAccess = controllers instanceof AnnotatedControllerConfigurer mappings
				&& writesFields(mappings, context);
		return new BinderOptions(new GraphQlArgumentBinder(conversions.get(), fieldAccess), conversions.get(),
				UnaryOperator.identity(), fieldAccess);
	}

	// The setting has no public getter, so the configurer is shown one controller, whose
	// input has a field and no setter.
	private static boolean writesFields(AnnotatedControllerConfigurer controllers, ApplicationContext context) {
		try (GenericApplicationContext probe = new GenericApplicationContext()) {
			probe.registerBean(Probe.class, () -> new Boot35Binder().new Probe());
			probe.refresh();
			controllers.setApplicationContext(probe);
			RuntimeWiring.Builder wiring = RuntimeWiring.newRuntimeWiring();
			controllers.configure(wiring);
			DataFetcher<?> fetcher = wiring.build().getDataFetchersForType("Query").get("probe");
			DataFetchingEnvironment environment = DataFetchingEnvironmentImpl.newDataFetchingEnvironment()
				.arguments(Map.of("input", Map.of("written", true)))
				.graphQLContext(GraphQLContext.getDefault())
				.build();
			return Boolean.TRUE.equals(((Mono<?>) Objects.requireNonNull(fetcher).get(environment)).toFuture().get());
		}
		catch (Exception ex) {
			throw new IllegalStateException("On Spring Boot 3.5, GraphQL validation cannot tell how this "
					+ "AnnotatedControllerConfigurer binds arguments. Let it accept every @Controller, or use Boot 4.",
					ex);
		}
		finally {
			controllers.setApplicationContext(context);
		}
	}

	// An inner class, so that no component scan finds it.
	@Controller
	@SuppressWarnings("ClassCanBeStatic")
	final class Probe {

		@QueryMapping
		Mono<Boolean> probe(@Argument("input") Input input) {
			return Mono.just(input.written);
		}

	}

	static final class Input {

		boolean written;

	}

}
