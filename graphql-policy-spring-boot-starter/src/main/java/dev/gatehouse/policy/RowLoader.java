package dev.gatehouse.policy;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

import reactor.core.publisher.Mono;

/**
 * A bean that loads the rows whose ids a {@code @rowId} argument holds. It is needed for
 * a type with no JPA entity, or whose ids are not the entity's keys, and it takes the
 * place of the entity.
 * <p>
 * It gets each id as the client spelt it, and must read it as the resolver does. It
 * returns the rows by those same strings; an id that it leaves out is a missing row. If
 * it fails, the field is denied.
 *
 * <pre>{@code RowLoader posts = RowLoader.of("Post", (ids) -> store.byIds(ids));}</pre>
 */
public final class RowLoader {

	private final String type;

	private final Function<Set<String>, ? extends Mono<? extends Map<String, ?>>> loader;

	private RowLoader(String type, Function<Set<String>, ? extends Mono<? extends Map<String, ?>>> loader) {
		this.type = Objects.requireNonNull(type, "type");
		this.loader = loader;
	}

	/**
	 * A loader that may block. It runs on the thread that fetches the field, or on
	 * another if that is an event loop.
	 * @param type the type as {@code @rowId} names it
	 */
	public static RowLoader of(String type, Function<Set<String>, ? extends Map<String, ?>> loader) {
		Objects.requireNonNull(loader, "loader");
		return new RowLoader(type, (ids) -> Mono.just(loader.apply(ids)));
	}

	/**
	 * A loader that answers later. An empty {@code Mono} means that no row was found.
	 * @param type the type as {@code @rowId} names it
	 */
	public static RowLoader ofReactive(String type,
			Function<Set<String>, ? extends Mono<? extends Map<String, ?>>> loader) {
		return new RowLoader(type, Objects.requireNonNull(loader, "loader"));
	}

	public String type() {
		return this.type;
	}

	/** Calls the loader when subscribed to. */
	public Mono<Map<String, ?>> load(Set<String> ids) {
		return Mono.<Map<String, ?>>defer(() -> this.loader.apply(ids)).defaultIfEmpty(Map.of());
	}

}
