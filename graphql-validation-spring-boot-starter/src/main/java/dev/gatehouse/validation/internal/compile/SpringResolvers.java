package dev.gatehouse.validation.internal.compile;

import org.springframework.context.ApplicationContext;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolver;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolverComposite;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;

/**
 * A private set of Spring's argument resolvers, to learn which one takes a parameter.
 */
final class SpringResolvers extends AnnotatedControllerConfigurer {

	private SpringResolvers() {
	}

	static HandlerMethodArgumentResolverComposite of(ApplicationContext context) {
		SpringResolvers resolvers = new SpringResolvers();
		resolvers.setApplicationContext(context);
		context.getBeanProvider(HandlerMethodArgumentResolver.class)
			.orderedStream()
			.forEach(resolvers::addCustomArgumentResolver);
		return resolvers.initArgumentResolvers();
	}

}
