package dev.gatehouse.validation.internal.workaround;

import java.lang.reflect.Method;

import dev.gatehouse.validation.InvalidInputException;
import graphql.schema.DataFetchingEnvironment;
import jakarta.validation.ConstraintViolationException;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanInstantiationException;
import org.springframework.context.ApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.Order;
import org.springframework.graphql.data.method.HandlerMethod;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolverComposite;
import org.springframework.graphql.data.method.annotation.GraphQlExceptionHandler;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerDetectionSupport;
import org.springframework.graphql.data.method.annotation.support.HandlerDataFetcherExceptionResolver;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.BindException;
import org.springframework.web.bind.annotation.ControllerAdvice;

/**
 * Keeps an advice that handles every {@code Exception} from turning bad input into a
 * generic error. Spring asks the advice from inside a controller's data fetcher, before
 * any extension point sees the exception, and asks only the first that has a matching
 * method. So this one comes first, declines what the starter will report, and passes
 * everything else to the advice that would have got it. See {@code HandlerTests}.
 */
@ControllerAdvice
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class CatchAllBypass {

	private final SingletonSupplier<ExceptionHandlers> handlers;

	private final SingletonSupplier<HandlerDataFetcherExceptionResolver> invoker;

	public CatchAllBypass(ApplicationContext context) {
		this.handlers = SingletonSupplier.of(() -> new ExceptionHandlers(context));
		this.invoker = SingletonSupplier.of(() -> new AdviceAsControllers().invoker(context, this.handlers.obtain()));
	}

	// The last is what a cursor that cannot be read throws.
	@GraphQlExceptionHandler({ InvalidInputException.class, ConstraintViolationException.class, BindException.class,
			BeanInstantiationException.class, IllegalArgumentException.class })
	public @Nullable Object route(Throwable failure, DataFetchingEnvironment environment) throws Exception {
		ExceptionHandlers handlers = this.handlers.obtain();
		if (handlers.first(failure, null, true) == null) {
			return null;
		}
		Reports reports = environment.getGraphQlContext().get(Reports.class);
		Class<?> controller = (reports != null) ? reports.controller(environment) : null;
		ExceptionHandlers.Match stock = handlers.first(failure, controller, true);
		if (stock == null
				&& !environment.getParentType().equals(environment.getGraphQLSchema().getSubscriptionType())) {
			// Boot asks once more, this time every advice.
			controller = null;
			stock = handlers.first(failure, null, true);
		}
		ExceptionHandlers.Match named = handlers.first(failure, controller, false);
		if (stock == null || stock.equals(named) || reports == null || !reports.willReport(failure, environment)) {
			return (stock != null) ? call(stock, failure, environment) : null;
		}
		return (named != null) ? call(named, named.cause(), environment) : null;
	}

	private @Nullable Object call(ExceptionHandlers.Match match, Throwable failure,
			DataFetchingEnvironment environment) {
		Object advice = match.advice().resolveBean();
		return this.handlers.obtain().isAdvice(advice.getClass())
				? this.invoker.obtain().resolveException(failure, environment, advice) : null;
	}

	/**
	 * What the starter knows of a failed field. Each request has it in its context.
	 */
	public interface Reports {

		boolean willReport(Throwable failure, DataFetchingEnvironment environment) throws Exception;

		/**
		 * Returns the class of the field's controller, if it has one.
		 */
		@Nullable Class<?> controller(DataFetchingEnvironment environment);

	}

	/**
	 * Lets Spring call a chosen advice: it asks a controller's own handlers first.
	 */
	private static final class AdviceAsControllers extends AnnotatedControllerDetectionSupport<HandlerMethod> {

		HandlerDataFetcherExceptionResolver invoker(ApplicationContext context, ExceptionHandlers handlers) {
			setControllerPredicate(handlers::isAdvice);
			setApplicationContext(context);
			afterPropertiesSet();
			for (ApplicationContext each = context; each != null; each = each.getParent()) {
				setApplicationContext(each);
				detectHandlerMethods();
			}
			return getExceptionResolver();
		}

		@Override
		protected HandlerMethodArgumentResolverComposite initArgumentResolvers() {
			return ArgumentResolverProbe.resolvers(obtainApplicationContext());
		}

		@Override
		protected @Nullable HandlerMethod getMappingInfo(Method method, Object handler, Class<?> type) {
			return AnnotatedElementUtils.hasAnnotation(method, GraphQlExceptionHandler.class)
					? createHandlerMethod(method, handler, type) : null;
		}

		@Override
		protected HandlerMethod getHandlerMethod(HandlerMethod method) {
			return method;
		}

	}

}
