package dev.gatehouse.policy.internal.write;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.entity.Entities;
import graphql.GraphQLContext;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import reactor.core.scheduler.Schedulers;

import org.springframework.graphql.execution.ContextPropagationHelper;
import org.springframework.util.function.SingletonSupplier;

/**
 * Of the readable rows that a mutation was given, those that it deleted. It may return
 * them, though no rule could find them any more. Nothing is worked out until the mutation
 * returns a row that would be hidden.
 */
final class DeletedRows {

	private static final Log logger = LogFactory.getLog(DeletedRows.class);

	private final String type;

	private final Entities entities;

	private final Supplier<Set<Object>> deleted;

	DeletedRows(String type, String action, List<Object> given, Entities entities, GraphQLContext context) {
		this.type = type;
		this.entities = entities;
		this.deleted = SingletonSupplier.of(() -> {
			Set<Object> keys = given.stream().map(this::key).collect(Collectors.toSet());
			return action.equals("delete") ? keys : gone(given, context);
		});
	}

	boolean contains(Object row) {
		return this.deleted.get().contains(key(row));
	}

	private Object key(Object row) {
		return Objects.requireNonNullElse(this.entities.idOf(this.type, row), row);
	}

	/**
	 * Under any other action, only the database can tell a deleted row from a moved one.
	 */
	private Set<Object> gone(List<Object> given, GraphQLContext context) {
		Set<Object> ids = new HashSet<>();
		given.forEach((row) -> Optional.ofNullable(this.entities.idOf(this.type, row)).ifPresent(ids::add));
		if (ids.isEmpty() || Schedulers.isInNonBlockingThread()) {
			return Set.of();
		}
		Callable<Set<Object>> stored = () -> this.entities.passing(this.type, ids, RowCondition.Constant.TRUE);
		try {
			ids.removeAll(ContextPropagationHelper.captureFrom(context).wrap(stored).call());
			return ids;
		}
		catch (Exception ex) {
			logger.error("A returned " + this.type + " is hidden, as the database did not say if it was deleted", ex);
			return Set.of();
		}
	}

}
