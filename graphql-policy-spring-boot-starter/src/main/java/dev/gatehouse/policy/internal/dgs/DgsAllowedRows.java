package dev.gatehouse.policy.internal.dgs;

import com.netflix.graphql.dgs.internal.method.ArgumentResolver;
import dev.gatehouse.policy.internal.query.AllowedRowsResolver;
import graphql.schema.DataFetchingEnvironment;

import org.springframework.core.MethodParameter;

/**
 * Resolves the {@code @AllowedRows} parameters of DGS fetchers. DGS would take one for an
 * argument that was not sent and pass null, which Spring Data may read as every row.
 */
public final class DgsAllowedRows implements ArgumentResolver {

	private final AllowedRowsResolver resolver;

	public DgsAllowedRows(AllowedRowsResolver resolver) {
		this.resolver = resolver;
	}

	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return this.resolver.supportsParameter(parameter);
	}

	@Override
	public Object resolveArgument(MethodParameter parameter, DataFetchingEnvironment environment) {
		return this.resolver.resolveArgument(parameter, environment);
	}

}
