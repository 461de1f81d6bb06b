package dev.gatehouse.policy.internal.compile;

import graphql.schema.GraphQLDirectiveContainer;

/**
 * What the directives on some schema elements ask for, taken together.
 *
 * @param policy whether any of them has {@code @policy}
 * @param token the strictest token directive
 */
record Marks(boolean policy, Site.Token token) {

	static final Marks NONE = new Marks(false, Site.Token.NONE);

	// A schema built in code may carry its directives in the older form only.
	@SuppressWarnings("deprecation")
	Marks and(GraphQLDirectiveContainer element) {
		if (element.getAppliedDirectives().isEmpty() && element.getDirectives().isEmpty()) {
			return this;
		}
		Site.Token strictest = this.token;
		if (has(element, Directives.FRESH_TOKEN)) {
			strictest = Site.Token.FRESH;
		}
		else if (strictest == Site.Token.NONE && has(element, Directives.ACCESS_TOKEN)) {
			strictest = Site.Token.ACCESS;
		}
		return new Marks(this.policy || has(element, Directives.POLICY), strictest);
	}

	@SuppressWarnings("deprecation")
	private static boolean has(GraphQLDirectiveContainer element, String name) {
		return element.hasAppliedDirective(name) || element.hasDirective(name);
	}

}
