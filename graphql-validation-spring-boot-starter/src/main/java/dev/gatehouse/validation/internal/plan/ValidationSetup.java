package dev.gatehouse.validation.internal.plan;

import dev.gatehouse.validation.internal.bind.Binders;
import dev.gatehouse.validation.internal.rule.BeanValidation;
import dev.gatehouse.validation.internal.rule.Directives;

import org.springframework.context.ApplicationContext;

/**
 * What the application brings, apart from its schema.
 */
public record ValidationSetup(ApplicationContext context, Settings settings, BeanValidation beanValidation,
		Directives directives, Binders binders) {

}
