package dev.gatehouse.validation.internal.check;

import java.util.List;
import java.util.Map;

import graphql.schema.DataFetchingEnvironment;
import graphql.schema.DataFetchingEnvironmentImpl;
import graphql.schema.DelegatingDataFetchingEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * The environment that a resolver gets after a check. Its arguments are maps and lists as
 * usual, with what hooks replaced. Spring's binder, which asks first and in parameter
 * order, is instead given each value already bound, once.
 */
final class CheckedEnvironment extends DelegatingDataFetchingEnvironment {

	private final Map<String, Object> arguments;

	private final List<BoundValue> parameters;

	private int next;

	private boolean binderAsksIfOmitted;

	CheckedEnvironment(DataFetchingEnvironment environment, Map<String, Object> arguments,
			List<BoundValue> parameters) {
		super(environment);
		this.arguments = arguments;
		this.parameters = parameters;
	}

	/**
	 * Replaces the arguments, in GraphQL Java's own class if possible: code that copies
	 * an environment casts to it.
	 */
	static DataFetchingEnvironment withArguments(DataFetchingEnvironment environment, Map<String, Object> arguments) {
		return (environment instanceof DataFetchingEnvironmentImpl)
				? DataFetchingEnvironmentImpl.newDataFetchingEnvironment(environment).arguments(arguments).build()
				: new CheckedEnvironment(environment, arguments, List.of());
	}

	private @Nullable BoundValue waiting() {
		BoundValue holder = (this.next < this.parameters.size()) ? this.parameters.get(this.next) : null;
		return (holder != null && !holder.input.projected()) ? holder : null;
	}

	@Override
	@SuppressWarnings({ "unchecked", "TypeParameterUnusedInFormals" })
	public <T> @Nullable T getArgument(String name) {
		BoundValue holder = waiting();
		if (holder != null && holder.member.name().equals(name)) {
			this.next++;
			this.binderAsksIfOmitted = true;
			return (T) holder.prepared;
		}
		return (T) this.arguments.get(name);
	}

	@Override
	@SuppressWarnings("unchecked")
	public Map<String, Object> getArguments() {
		BoundValue holder = this.binderAsksIfOmitted ? null : waiting();
		this.binderAsksIfOmitted = false;
		if (holder != null && holder.input.takesAll() && holder.prepared instanceof Map<?, ?> members) {
			this.next++;
			return (Map<String, Object>) members;
		}
		return this.arguments;
	}

	@Override
	public boolean containsArgument(String name) {
		return this.arguments.containsKey(name);
	}

	@Override
	@SuppressWarnings("unchecked")
	public <T> T getArgumentOrDefault(String name, T defaultValue) {
		return (T) this.arguments.getOrDefault(name, defaultValue);
	}

}
