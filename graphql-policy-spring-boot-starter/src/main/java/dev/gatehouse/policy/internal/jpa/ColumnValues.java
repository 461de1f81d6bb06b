package dev.gatehouse.policy.internal.jpa;

import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.value.ObjectProperties;
import dev.gatehouse.policy.internal.value.ValueType;

/** An "in" test as the database sees it: a path to one column, and values of its type. */
record ColumnValues(List<String> path, Class<?> type, List<?> values) {

	static ColumnValues of(RowCondition.In in, Class<?> start, EntityModel model) {
		Class<?> type = model.typeAt(start, in.path());
		List<?> values = in.values().as(type);
		if (!model.isEmbeddable(type)) {
			return new ColumnValues(in.path(), type, values);
		}
		// An embeddable around one value, such as a typed id.
		List<String> properties = model.properties(type);
		if (properties.size() != 1) {
			throw new IllegalArgumentException(type.getName() + " has several columns. Name one in the path");
		}
		List<String> path = Stream.concat(in.path().stream(), properties.stream()).toList();
		return new ColumnValues(path, model.typeAt(start, path),
				values.stream().map((value) -> ObjectProperties.read(value, properties.get(0))).toList());
	}

	/** Whether the column's collation has a say in what is equal. */
	boolean isText() {
		return !(ValueType.of(this.type).isOrdered() || this.type.isEnum() || this.type == Boolean.class
				|| this.type == UUID.class);
	}

}
