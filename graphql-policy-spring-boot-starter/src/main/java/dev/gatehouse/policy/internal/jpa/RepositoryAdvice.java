package dev.gatehouse.policy.internal.jpa;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

import com.querydsl.core.types.ExpressionUtils;
import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.entity.Entities;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import jakarta.persistence.criteria.Predicate;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.data.domain.Example;
import org.springframework.data.jpa.convert.QueryByExamplePredicateBuilder;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;
import org.springframework.data.querydsl.SimpleEntityPathResolver;
import org.springframework.data.repository.core.RepositoryInformation;
import org.springframework.util.ClassUtils;

/**
 * Adds the caller's rule to the one query that Spring's data fetcher makes of a JPA
 * repository. Every other call, the application's own among them, passes untouched.
 */
public final class RepositoryAdvice implements MethodInterceptor {

	private static final Log logger = LogFactory.getLog(RepositoryAdvice.class);

	/** Spring's fetcher calls the repository on its own thread, and passes no context. */
	@SuppressWarnings("ThreadLocalUsage")
	private final ThreadLocal<@Nullable Map<String, RowCondition>> pending = new ThreadLocal<>();

	private final Set<String> warned = ConcurrentHashMap.newKeySet();

	private final RepositoryInformation repository;

	private final Supplier<Entities> entities;

	public RepositoryAdvice(RepositoryInformation repository, Supplier<Entities> entities) {
		this.repository = repository;
		this.entities = entities;
	}

	/** False if the application has its own query by example, which must still run. */
	public boolean filtersByExample() {
		Method declared = ClassUtils.getMethodIfAvailable(this.repository.getRepositoryInterface(), "findBy",
				Example.class, Function.class);
		return declared != null && !declared.isDefault() && !this.repository.isCustomMethod(declared)
				&& ClassUtils
					.getMethod(this.repository.getRepositoryBaseClass(), "findBy", Example.class, Function.class)
					.getDeclaringClass() == SimpleJpaRepository.class;
	}

	public boolean filtersQuerydsl() {
		return Stream.of(this.repository.getRepositoryInterface().getMethods())
			.anyMatch((method) -> method.getName().equals("findBy") && method.getParameterCount() == 2
					&& method.getParameterTypes()[0].getName().startsWith("com.querydsl."));
	}

	/** Runs Spring's fetcher, whose query then holds the conditions. */
	public @Nullable Object filtering(Map<String, RowCondition> byType, DataFetcher<?> fetcher,
			DataFetchingEnvironment environment) throws Exception {
		this.pending.set(byType);
		try {
			return fetcher.get(environment);
		}
		finally {
			this.pending.remove();
		}
	}

	@Override
	public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
		Map<String, RowCondition> byType = invocation.getMethod().getName().equals("findBy") ? this.pending.get()
				: null;
		if (byType == null) {
			return invocation.proceed();
		}
		this.pending.remove();
		@Nullable Object[] arguments = invocation.getArguments();
		if (arguments[0] instanceof Example<?> example) {
			return findBy(invocation.getThis(), example, arguments[1], byType);
		}
		try {
			arguments[0] = Querydsl.and(arguments[0], byType, this.repository.getDomainType(), this.entities.get());
		}
		catch (IllegalArgumentException ex) {
			warn(ex);
		}
		return invocation.proceed();
	}

	@SuppressWarnings({ "unchecked", "rawtypes" })
	private <T> @Nullable Object findBy(@Nullable Object target, Example<T> example, @Nullable Object fluentQuery,
			Map<String, RowCondition> byType) {
		Specification<T> both = (root, query, builder) -> {
			Predicate asked = QueryByExamplePredicateBuilder.getPredicate(root, builder, example);
			try {
				Predicate allowed = RowSpecifications.predicate(byType, this.entities.get(), root, query, builder);
				return (asked != null) ? builder.and(asked, allowed) : allowed;
			}
			catch (IllegalArgumentException ex) {
				warn(ex);
				return asked;
			}
		};
		return ((SimpleJpaRepository<T, ?>) Objects.requireNonNull(target)).findBy(both,
				(Function) Objects.requireNonNull(fluentQuery));
	}

	// The result is checked row by row in any case, so this costs only a short page.
	private void warn(IllegalArgumentException reason) {
		if (this.warned.add(String.valueOf(reason.getMessage()))) {
			logger.warn("Rows of " + this.repository.getRepositoryInterface().getName()
					+ " are hidden only after its query: " + reason.getMessage());
		}
	}

	/** Loaded only if Querydsl is on the class path. */
	private static final class Querydsl {

		static @Nullable Object and(@Nullable Object asked, Map<String, RowCondition> byType, Class<?> entity,
				Entities entities) {
			return ExpressionUtils.allOf((com.querydsl.core.types.Predicate) asked,
					RootPredicate.of(byType, SimpleEntityPathResolver.INSTANCE.createPath(entity), entity,
							(JpaEntities) entities, new QuerydslSyntax()));
		}

	}

}
