package dev.gatehouse.policy;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a controller method the caller's rule on rows, to put into its query. The
 * parameter is a {@link RowFilter}, or a {@code Specification} or
 * {@code PredicateSpecification} of Spring Data JPA.
 *
 * <pre>
 * &#64;QueryMapping
 * List&lt;Post&gt; posts(&#64;AllowedRows Specification&lt;Post&gt; allowed) {
 *     return posts.findAll(allowed);
 * }</pre>
 *
 * Spring allows no such parameter on a batch mapping. Use {@link RowFilters} there.
 */
@Target(ElementType.PARAMETER)
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface AllowedRows {

	/**
	 * The GraphQL type of the rows. By default it is what the field returns, through
	 * lists and connections. If that is not marked, it is the type of the specification's
	 * entity, or else the one marked type that the returned page or payload holds.
	 */
	String type() default "";

	/** What the caller wants to do with the rows. */
	String action() default "read";

}
