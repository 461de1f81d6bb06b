package dev.gatehouse.policy.internal.compile;

import graphql.schema.GraphQLDirectiveContainer;

/**
 * What the directives on some schema elements ask for, taken together.
 *
 * @param policy whether any of them has {@code @policy}
 * @param token the strictest token directive
 */
record Marks(boolean policy, GuardedElement.Token token) {

	static final Marks NONE = new Marks(false, GuardedElement.Token.NONE);

	// A schema built in code may carry its directives in the older form only.
	@SuppressWarnings("deprecation")
	Marks and(GraphQLDirectiveContainer element) {
		if (element.getAppliedDirectives().isEmpty() && element.getDirectives().isEmpty()) {
			return this;
		}
		GuardedElement.Token strictest = this.token;
		if (has(element, Directives.FRESH_TOKEN)) {
			strictest = GuardedElement.Token.FRESH;
		}
		else if (strictest == GuardedElement.Token.NONE && has(element, Directives.ACCESS_TOKEN)) {
			strictest = GuardedElement.Token.ACCESS;
		}
		return new Marks(this.policy || has(element, Directives.POLICY), strictest);
	}

	@SuppressWarnings("deprecation")
	private static boolean has(GraphQLDirectiveContainer element, String name) {
		return element.hasAppliedDirective(name) || element.hasDirective(name);
	}

}
