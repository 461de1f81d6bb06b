package dev.gatehouse.policy.internal.query;

import java.security.Principal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

import dev.gatehouse.policy.AllowedRows;
import dev.gatehouse.policy.RowFilters;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.compile.InvalidPolicyException;
import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Problem;
import graphql.GraphQLContext;
import graphql.TrivialDataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedMethod;

/** Checks at start-up that rules reach the queries that need them. */
public final class RowQueryChecks {

	private static final List<Class<?>> WAYS_TO_THE_CALLER = List.of(GraphQLContext.class,
			DataFetchingEnvironment.class, Principal.class);

	private final GuardedSchema schema;

	private final Map<FieldCoordinates, AnnotatedMethod> methods = new LinkedHashMap<>();

	public RowQueryChecks(GuardedSchema schema, Iterable<ResolverMethods> resolvers) {
		this.schema = schema;
		resolvers.forEach((each) -> this.methods.putAll(each.byField(schema.schema())));
	}

	/**
	 * Looks up each entity that a property names.
	 * @return a warning for each key that names a type only if case is ignored
	 * @throws InvalidPolicyException if an entity does not exist
	 */
	public List<Problem> checkEntities(Entities entities) {
		Set<String> types = this.schema.properties().getRows().getEntities().keySet();
		types.forEach(entities::classOf);
		return types.stream()
			.filter((type) -> this.schema.schema().getType(type) == null)
			.map((type) -> new Problem(Position.of("graphql.policy.rows.entities." + type),
					"It has no effect. Write the type exactly as the schema does."))
			.toList();
	}

	/**
	 * @throws InvalidPolicyException with each parameter that cannot be resolved
	 */
	public void checkParameters(Entities entities) {
		List<Problem> problems = new ArrayList<>();
		this.methods.forEach((field, method) -> rowParameters(method).forEach((parameter) -> {
			try {
				RowParameter.of(parameter, Objects.requireNonNull(this.schema.schema().getType(field.getTypeName())),
						Objects.requireNonNull(this.schema.schema().getFieldDefinition(field)), this.schema, entities);
			}
			catch (IllegalArgumentException ex) {
				problems.add(new Problem(Position.of("@AllowedRows in " + parameter.getDeclaringClass().getSimpleName()
						+ "." + method.getMethod().getName()), String.valueOf(ex.getMessage())));
			}
		}));
		if (!problems.isEmpty()) {
			throw new InvalidPolicyException(problems);
		}
	}

	/**
	 * A warning for each connection over a marked type that gets no filter.
	 * @param filtered the fields whose repository gets one
	 * @param users the classes of the beans that have {@link RowFilters}, themselves or
	 * through others. Whether they use it for a field cannot be seen, and is assumed.
	 */
	public List<Problem> unfilteredConnections(Set<FieldCoordinates> filtered, Set<Class<?>> users) {
		List<Problem> warnings = new ArrayList<>();
		for (GraphQLNamedType type : this.schema.schema().getAllTypesAsList()) {
			if (type instanceof GraphQLObjectType parent) {
				for (GraphQLFieldDefinition field : parent.getFields()) {
					String node = RowTypes.nodeOf(field.getType());
					FieldCoordinates coordinates = FieldCoordinates.coordinates(parent, field);
					if (node != null && RowTypes.isMarked(this.schema, node) && !filtered.contains(coordinates)
							&& isServed(parent, field) && !mayFilter(this.methods.get(coordinates), users)) {
						warnings.add(new Problem(Position.of(parent.getName() + "." + field
							.getName()), "This connection over " + node
									+ " gets no row filter, so its pages may be short and"
									+ " its total may count hidden rows. Give its method an @AllowedRows parameter."));
					}
				}
			}
		}
		return warnings;
	}

	/**
	 * Whether a field's resolver may check rows itself. Only of a controller method can
	 * it be seen that it does not.
	 */
	public boolean mayCheckRows(FieldCoordinates field, Set<Class<?>> users) {
		return !this.methods.containsKey(field) || mayFilter(this.methods.get(field), users);
	}

	/**
	 * False for a root field with no fetcher, as in the test slice of another controller.
	 */
	private boolean isServed(GraphQLObjectType parent, GraphQLFieldDefinition field) {
		GraphQLSchema built = this.schema.schema();
		return !parent.equals(built.getQueryType())
				|| !(built.getCodeRegistry().getDataFetcher(parent, field) instanceof TrivialDataFetcher);
	}

	private static boolean mayFilter(@Nullable AnnotatedMethod method, Set<Class<?>> users) {
		if (method == null) {
			return !users.isEmpty();
		}
		boolean hasBean = users.stream().anyMatch(method.getMethod().getDeclaringClass()::isAssignableFrom);
		return rowParameters(method).findAny().isPresent() || (hasBean && Stream.of(method.getMethodParameters())
			.anyMatch((parameter) -> WAYS_TO_THE_CALLER.stream()
				.anyMatch((way) -> way.isAssignableFrom(parameter.getParameterType()))));
	}

	private static Stream<MethodParameter> rowParameters(AnnotatedMethod method) {
		return Stream.of(method.getMethodParameters())
			.filter((parameter) -> parameter.hasParameterAnnotation(AllowedRows.class));
	}

}
