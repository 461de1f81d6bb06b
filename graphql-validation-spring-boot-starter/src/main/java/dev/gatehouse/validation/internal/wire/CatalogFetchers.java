package dev.gatehouse.validation.internal.wire;

import java.util.List;
import java.util.Objects;

import dev.gatehouse.validation.internal.catalog.Codes;
import dev.gatehouse.validation.internal.catalog.JsonSchemas;
import dev.gatehouse.validation.internal.plan.Plans;
import dev.gatehouse.validation.internal.plan.ValidationSetup;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.idl.RuntimeWiring;
import org.jspecify.annotations.Nullable;

import org.springframework.core.ResolvableType;
import org.springframework.graphql.execution.SelfDescribingDataFetcher;

/**
 * Answers the catalogue's queries. They are wired like any other field, so that Spring's
 * schema report finds them mapped, and are given their content once the plans exist.
 */
final class CatalogFetchers {

	private List<Codes.Code> codes = List.of();

	private @Nullable JsonSchemas schemas;

	void wire(RuntimeWiring.Builder wiring, String queryType) {
		// Spring moves the fetchers of "Query" to a renamed root, over any that are
		// there.
		String type = wiring.build().getDataFetchers().containsKey("Query") ? "Query" : queryType;
		wiring.type(type,
				(builder) -> builder.dataFetcher("validationErrorCodes", new CodesFetcher())
					.dataFetcher("validationSchema", (environment) -> Objects.requireNonNull(this.schemas)
						.document(Objects.requireNonNull(environment.getArgument("type")))));
	}

	void fill(Plans plans, ValidationSetup setup) {
		this.codes = Codes.list(plans, setup.settings(), setup.context(), setup.beanValidation().validator());
		this.schemas = new JsonSchemas(plans, setup.settings());
	}

	private final class CodesFetcher implements SelfDescribingDataFetcher<Object> {

		@Override
		public Object get(DataFetchingEnvironment environment) {
			return CatalogFetchers.this.codes;
		}

		@Override
		public String getDescription() {
			return "The catalogue of validation error codes";
		}

		@Override
		public ResolvableType getReturnType() {
			return ResolvableType.forClassWithGenerics(List.class, Codes.Code.class);
		}

	}

}
