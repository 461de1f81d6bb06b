package dev.gatehouse.parity;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

import org.springframework.stereotype.Controller;

/**
 * One row of the table: an application that is its own controller and configuration, and
 * knows nothing of the starters.
 */
@Controller
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@interface App {

	String schema();

	/** Documents, or whole request bodies in JSON. */
	String[] requests();

	/** Text in stock Spring's responses or calls that proves the row does its job. */
	String[] shows();

	/** The methods of the builders that the application calls. */
	String[] covers() default {};

	String[] properties() default {};

	/** Boot's auto-configurations beyond GraphQL and validation. */
	Class<?>[] with() default {};

	/** Whether no framework promises an order for the calls. */
	boolean anyOrder() default false;

	/** For a difference that is meant, the words of its row in the migration page. */
	String differs() default "";

	/** With {@link #differs()}, text that appears only with the starters. */
	String[] instead() default {};

}
