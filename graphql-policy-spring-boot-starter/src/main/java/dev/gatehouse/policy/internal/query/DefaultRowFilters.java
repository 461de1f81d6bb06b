package dev.gatehouse.policy.internal.query;

import java.util.function.Function;

import dev.gatehouse.policy.RowFilters;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.request.PolicyRequest;
import dev.gatehouse.policy.internal.request.ResponseState;
import graphql.GraphQLContext;
import graphql.schema.DataFetchingEnvironment;
import org.jspecify.annotations.Nullable;

import org.springframework.security.core.Authentication;
import org.springframework.util.Assert;

/** Gives out rules on rows, with the evaluator that requests use. */
public final class DefaultRowFilters implements RowFilters {

	private final PolicyRequest.@Nullable Factory requests;

	private final Entities entities;

	/** There is no factory of requests if policies are switched off. */
	public DefaultRowFilters(PolicyRequest.@Nullable Factory requests, Entities entities) {
		this.requests = requests;
		this.entities = entities;
	}

	@Override
	public Rows forRequest(GraphQLContext context, String type, String action) {
		return rows((factory) -> request(context).evaluator(), type, action);
	}

	@Override
	public Rows forCaller(@Nullable Authentication authentication, String type, String action) {
		return rows((factory) -> new Evaluator(factory.store().current().table(),
				factory.callers().read(authentication), factory.clock().instant()), type, action);
	}

	/** In a subscription's event, by the policies of that moment. */
	RowsOfCaller forField(DataFetchingEnvironment environment, String type, String action) {
		return rows((factory) -> {
			ResponseState response = request(environment.getGraphQlContext()).responseOf(environment);
			Assert.state(response != null, "The GraphQLContext belongs to another request");
			return response.evaluator();
		}, type, action);
	}

	/** Null if policies are switched off, or there is no schema yet. */
	@Nullable GuardedSchema schema() {
		return (this.requests != null && this.requests.store().isOpen())
				? this.requests.store().current().table().schema() : null;
	}

	boolean isEnabled() {
		return this.requests != null;
	}

	Entities entities() {
		return this.entities;
	}

	private RowsOfCaller rows(Function<PolicyRequest.Factory, Evaluator> evaluator, String type, String action) {
		if (this.requests == null) {
			return RowsOfCaller.ALL;
		}
		return new RowsOfCaller(new CallerRowFilter(evaluator.apply(this.requests), type, action, this.entities,
				this.requests.reporter()), this.entities);
	}

	private static PolicyRequest request(GraphQLContext context) {
		PolicyRequest request = PolicyRequest.in(context);
		Assert.state(request != null, "The GraphQLContext is not that of a running request, so the caller is unknown");
		return request;
	}

}
