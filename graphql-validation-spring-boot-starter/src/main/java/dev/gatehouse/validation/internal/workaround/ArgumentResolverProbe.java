package dev.gatehouse.validation.internal.workaround;

import graphql.GraphQLContext;
import graphql.schema.DataFetchingEnvironmentImpl;
import org.jspecify.annotations.Nullable;

import org.springframework.context.ApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.graphql.data.method.HandlerMethod;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolver;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolverComposite;
import org.springframework.graphql.data.method.annotation.GraphQlExceptionHandler;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.graphql.data.method.annotation.support.DataFetcherHandlerMethodSupport;
import org.springframework.web.bind.annotation.ControllerAdvice;

/**
 * Finds the argument resolvers that the application's controllers really get. Spring's
 * configurer keeps them to itself, but an exception handler can ask for its own
 * {@link HandlerMethod}, which has them. See {@code SpringConfigurationTests}.
 */
@ControllerAdvice
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class ArgumentResolverProbe {

	/**
	 * Returns the configurer's resolvers; Boot's if there is none to ask.
	 */
	public static HandlerMethodArgumentResolverComposite resolvers(ApplicationContext context) {
		Question question = new Question();
		context.getBeanProvider(AnnotatedControllerConfigurer.class)
			.ifUnique((configurer) -> configurer.getExceptionResolver()
				.resolveException(question,
						DataFetchingEnvironmentImpl.newDataFetchingEnvironment()
							.graphQLContext(GraphQLContext.getDefault())
							.build(),
						null)
				.onErrorComplete()
				.subscribe());
		return (question.answer != null) ? question.answer : new DefaultResolvers().of(context);
	}

	@GraphQlExceptionHandler
	public void answer(Question question, HandlerMethod self) {
		if (self instanceof DataFetcherHandlerMethodSupport method) {
			question.answer = method.getResolvers();
		}
	}

	/**
	 * Not an {@code Exception}, so that the usual catch-all does not match it.
	 */
	public static final class Question extends Throwable {

		private static final long serialVersionUID = 1L;

		private transient @Nullable HandlerMethodArgumentResolverComposite answer;

		private Question() {
			super("The validation starter asks for the argument resolvers", null, false, false);
		}

	}

	private static final class DefaultResolvers extends AnnotatedControllerConfigurer {

		HandlerMethodArgumentResolverComposite of(ApplicationContext context) {
			setApplicationContext(context);
			context.getBeanProvider(HandlerMethodArgumentResolver.class)
				.orderedStream()
				.forEach(this::addCustomArgumentResolver);
			return initArgumentResolvers();
		}

	}

}
