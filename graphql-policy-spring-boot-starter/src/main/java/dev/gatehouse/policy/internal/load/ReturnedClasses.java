package dev.gatehouse.policy.internal.load;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.value.ClassProperties;
import graphql.execution.DataFetcherResult;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;

import org.springframework.core.ResolvableType;
import org.springframework.graphql.execution.SelfDescribingDataFetcher;
import org.springframework.util.function.SingletonSupplier;

/**
 * Finds the classes of each object type in what controllers and repositories say they
 * return, and in the properties of those. {@code Object} stands for a fetcher that does
 * not say.
 */
final class ReturnedClasses {

	private static final List<Class<?>> OF_ONE = List.of(Mono.class, CompletionStage.class, Callable.class,
			Optional.class, DataFetcherResult.class);

	private static final List<Class<?>> OF_MANY = List.of(Iterable.class, Stream.class, Publisher.class);

	private final Map<String, Set<Class<?>>> byType = new HashMap<>();

	private final GraphQLSchema schema;

	private ReturnedClasses(GraphQLSchema schema) {
		this.schema = schema;
		for (GraphQLNamedType type : schema.getAllTypesAsList()) {
			if (type instanceof GraphQLObjectType object && !type.getName().startsWith("__")) {
				object.getFieldDefinitions().forEach((field) -> readFetcher(object, field));
			}
		}
	}

	/** The schema is read on the first call, which most policies never cause. */
	static Function<String, Set<Class<?>>> in(GraphQLSchema schema) {
		Supplier<ReturnedClasses> classes = SingletonSupplier.of(() -> new ReturnedClasses(schema));
		return (type) -> classes.get().byType.getOrDefault(type, Set.of());
	}

	private boolean hasFetcher(GraphQLObjectType parent, GraphQLFieldDefinition field) {
		return this.schema.getCodeRegistry().hasDataFetcher(FieldCoordinates.coordinates(parent, field));
	}

	private void readFetcher(GraphQLObjectType parent, GraphQLFieldDefinition field) {
		if (!hasFetcher(parent, field)) {
			return;
		}
		ResolvableType returned = ResolvableType.NONE;
		if (this.schema.getCodeRegistry()
			.getDataFetcher(parent, field) instanceof SelfDescribingDataFetcher<?> described) {
			returned = described.usesDataLoader() ? ofBatch(field, described.getReturnType())
					: described.getReturnType();
		}
		add(field.getType(), parent.equals(this.schema.getSubscriptionType())
				? unwrap(unwrap(returned, List.of(CompletionStage.class)), List.of(Publisher.class)) : returned);
	}

	/** A batch method returns a value for each parent, in a map or in their order. */
	private static ResolvableType ofBatch(GraphQLFieldDefinition field, ResolvableType returned) {
		ResolvableType value = content(returned);
		if (Map.class.isAssignableFrom(value.toClass())
				&& !value.asMap().getGeneric(0).toClass().isAssignableFrom(String.class)) {
			return value.asMap().getGeneric(1);
		}
		boolean single = !GraphQLTypeUtil.isList(GraphQLTypeUtil.unwrapNonNull(field.getType()));
		ResolvableType each = unwrap(value, List.of(Collection.class, Publisher.class));
		return (single || isAny(each, OF_MANY)) ? each : value;
	}

	private static ResolvableType content(ResolvableType returned) {
		return isAny(returned, OF_ONE) ? content(unwrap(returned, OF_ONE)) : returned;
	}

	private void add(GraphQLType declared, ResolvableType returned) {
		GraphQLType type = GraphQLTypeUtil.unwrapNonNull(declared);
		ResolvableType value = content(returned);
		if (type instanceof GraphQLList list) {
			add(list.getWrappedType(), value.isArray() ? value.getComponentType()
					: isAny(value, OF_MANY) ? unwrap(value, OF_MANY) : ResolvableType.NONE);
		}
		else if (type instanceof GraphQLObjectType object) {
			addClass(object, isAny(value, OF_MANY) ? Object.class : value.toClass());
		}
	}

	private void addClass(GraphQLObjectType type, Class<?> found) {
		if (this.byType.computeIfAbsent(type.getName(), (name) -> new LinkedHashSet<>()).add(found)) {
			for (GraphQLFieldDefinition field : type.getFieldDefinitions()) {
				ClassProperties.Property property = hasFetcher(type, field) ? null
						: ClassProperties.of(found).property(field.getName());
				if (property != null) {
					add(field.getType(), ResolvableType.forType(property.type(), ResolvableType.forClass(found)));
				}
			}
		}
	}

	private static boolean isAny(ResolvableType type, List<Class<?>> containers) {
		return containers.stream().anyMatch((container) -> container.isAssignableFrom(type.toClass()));
	}

	private static ResolvableType unwrap(ResolvableType type, List<Class<?>> containers) {
		return containers.stream()
			.filter((container) -> container.isAssignableFrom(type.toClass()))
			.findFirst()
			.map((container) -> type.as(container).getGeneric(0))
			.orElse(type);
	}

}
