package dev.gatehouse.policy.internal.query;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.jpa.RepositoryAdvice;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaDirectiveWiring;
import graphql.schema.idl.SchemaDirectiveWiringEnvironment;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactoryBean;
import org.springframework.data.repository.core.RepositoryInformation;
import org.springframework.graphql.data.GraphQlRepository;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.graphql.execution.SelfDescribingDataFetcher;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Puts the caller's rule into the queries of JPA repositories with
 * {@link GraphQlRepository}. Spring still chooses, customizes and runs its own fetchers.
 */
public final class RepositoryFilters implements BeanPostProcessor, RuntimeWiringConfigurer, FilteredFields {

	private static final String FETCHERS = "org.springframework.graphql.data.query.";

	private final Supplier<DefaultRowFilters> filters;

	/**
	 * By GraphQL type. A type may have one repository by example, and one for Querydsl.
	 */
	private final Map<List<String>, RepositoryAdvice> advices = new ConcurrentHashMap<>();

	private final Set<FieldCoordinates> fields = ConcurrentHashMap.newKeySet();

	public RepositoryFilters(Supplier<DefaultRowFilters> filters) {
		this.filters = SingletonSupplier.of(filters);
	}

	@Override
	public Set<FieldCoordinates> fields() {
		return this.fields;
	}

	@Override
	public Object postProcessBeforeInitialization(Object bean, String name) {
		if (bean instanceof JpaRepositoryFactoryBean<?, ?, ?> repository) {
			repository
				.addRepositoryFactoryCustomizer((factory) -> factory.addRepositoryProxyPostProcessor(this::advise));
		}
		return bean;
	}

	private void advise(ProxyFactory proxy, RepositoryInformation repository) {
		GraphQlRepository annotation = AnnotatedElementUtils.findMergedAnnotation(repository.getRepositoryInterface(),
				GraphQlRepository.class);
		if (annotation != null) {
			String type = StringUtils.hasText(annotation.typeName()) ? annotation.typeName()
					: repository.getDomainType().getSimpleName();
			RepositoryAdvice advice = new RepositoryAdvice(repository, () -> this.filters.get().entities());
			proxy.addAdvice(advice);
			if (advice.filtersByExample()) {
				this.advices.put(List.of(type, "QueryByExampleDataFetcher"), advice);
			}
			if (advice.filtersQuerydsl()) {
				this.advices.put(List.of(type, "QuerydslDataFetcher"), advice);
			}
		}
	}

	@Override
	public void configure(RuntimeWiring.Builder builder) {
		if (!this.advices.isEmpty()) {
			builder.directiveWiring(new SchemaDirectiveWiring() {

				@Override
				public GraphQLFieldDefinition onField(SchemaDirectiveWiringEnvironment<GraphQLFieldDefinition> field) {
					wrap(field);
					return field.getElement();
				}

			});
		}
	}

	private void wrap(SchemaDirectiveWiringEnvironment<GraphQLFieldDefinition> field) {
		if (!(field.getFieldsContainer() instanceof GraphQLObjectType parent
				&& field.getFieldDataFetcher() instanceof SelfDescribingDataFetcher<?> fetcher
				&& fetcher.getClass().getName().startsWith(FETCHERS))) {
			return;
		}
		// By name, since Querydsl's fetcher cannot be loaded without Querydsl.
		String kind = fetcher.getClass().getNestHost().getSimpleName();
		String returned = GraphQLTypeUtil.<GraphQLNamedType>unwrapAllAs(field.getElement().getType()).getName();
		for (String type : List.of(returned, returned.replaceFirst("Connection$", ""))) {
			RepositoryAdvice advice = this.advices.get(List.of(type, kind));
			if (advice != null) {
				field.setFieldDataFetcher(new Filtered(fetcher, type, advice, this.filters.get()));
				this.fields.add(FieldCoordinates.coordinates(parent, field.getElement()));
				return;
			}
		}
	}

	private record Filtered(SelfDescribingDataFetcher<?> delegate, String type, RepositoryAdvice advice,
			DefaultRowFilters filters) implements SelfDescribingDataFetcher<@Nullable Object> {

		@Override
		public @Nullable Object get(DataFetchingEnvironment environment) throws Exception {
			GuardedSchema schema = this.filters.schema();
			Map<String, RowCondition> byType = (schema != null && RowTypes.isMarked(schema, this.type))
					? this.filters.forField(environment, this.type, "read").conditions() : Map.of();
			return byType.values().stream().allMatch(RowCondition.Constant.TRUE::equals)
					? this.delegate.get(environment) : this.advice.filtering(byType, this.delegate, environment);
		}

		@Override
		public String getDescription() {
			return this.delegate.getDescription();
		}

		@Override
		public ResolvableType getReturnType() {
			return this.delegate.getReturnType();
		}

	}

}
