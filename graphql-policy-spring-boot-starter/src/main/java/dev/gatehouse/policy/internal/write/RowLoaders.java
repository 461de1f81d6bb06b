package dev.gatehouse.policy.internal.write;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Collectors;

import dev.gatehouse.policy.RowLoader;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.internal.file.Problems;
import graphql.GraphQLContext;
import io.micrometer.context.ContextSnapshot;
import org.jspecify.annotations.Nullable;
import reactor.core.scheduler.Schedulers;

import org.springframework.graphql.execution.ContextPropagationHelper;
import org.springframework.util.function.SingletonSupplier;

/** Where the rows of each {@code @rowId} come from: a loader bean, or else the entity. */
public final class RowLoaders {

	/**
	 * Stays on its thread, and so with its session, unless that thread must not block.
	 */
	static final Executor MAY_BLOCK = (task) -> {
		if (Schedulers.isInNonBlockingThread()) {
			Schedulers.boundedElastic().schedule(task);
		}
		else {
			task.run();
		}
	};

	private final Supplier<Map<String, List<RowLoader>>> beans;

	private final Supplier<Entities> entities;

	public RowLoaders(Supplier<List<RowLoader>> beans, Supplier<Entities> entities) {
		this.beans = SingletonSupplier.of(() -> beans.get().stream().collect(Collectors.groupingBy(RowLoader::type)));
		this.entities = entities;
	}

	/** The beans that name no type of the schema, or the same type as another. */
	public List<Problem> misfits(GuardedSchema schema) {
		Problems problems = new Problems();
		this.beans.get().forEach((type, loaders) -> {
			if (schema.schema().getType(type) == null) {
				problems.unknown(Position.of("RowLoader"), "type", type, schema::rowTypes);
			}
			else if (loaders.size() > 1) {
				problems.add(Position.of("RowLoader"), loaders.size() + " beans load " + type + ". Keep one.");
			}
		});
		return problems.toList();
	}

	/** The types that a {@code @rowId} names, and whose rows nothing can load. */
	public List<Problem> missing(GuardedSchema schema) {
		List<Problem> problems = new ArrayList<>();
		schema.rowDirectives().idTypes().forEach((type, position) -> {
			if (find(type) == null) {
				problems.add(new Problem(position, cannotLoad(type)));
			}
		});
		return problems;
	}

	private static String cannotLoad(String type) {
		return "@rowId cannot load a " + type + ". Add a bean RowLoader.of(\"" + type
				+ "\", ...), or name its JPA entity in graphql.policy.rows.entities." + type + ".";
	}

	private @Nullable RowLoader find(String type) {
		List<RowLoader> own = this.beans.get().get(type);
		if (own != null) {
			return own.get(0);
		}
		Entities stored = this.entities.get();
		return (stored.classOf(type) != null) ? RowLoader.of(type, (ids) -> stored.load(type, ids)) : null;
	}

	/** With the request's thread-locals and Reactor context, as a resolver has them. */
	CompletableFuture<Map<String, ?>> load(String type, Set<String> ids, GraphQLContext context) {
		if (ids.isEmpty()) {
			return CompletableFuture.completedFuture(Map.of());
		}
		ContextSnapshot snapshot = ContextPropagationHelper.captureFrom(context);
		return CompletableFuture.completedFuture(Collections.unmodifiableSet(ids))
			.thenComposeAsync((wanted) -> Objects.requireNonNull(find(type), () -> cannotLoad(type))
				.load(wanted)
				.contextWrite(snapshot::updateContext)
				.toFuture(), snapshot.wrapExecutor(MAY_BLOCK));
	}

}
