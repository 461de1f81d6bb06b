package dev.gatehouse.policy.internal.filter;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.Facts;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;

/** Finds a caller's view, and keeps the few that were used last. */
public final class SchemaViews {

	private static final int KEPT = 32;

	private final GuardedSchema schema;

	private final Map<BitSet, SchemaView> views = new LinkedHashMap<>(KEPT, 0.75f, true);

	public SchemaViews(GuardedSchema schema) {
		this.schema = schema;
	}

	/** The view that lacks every element that the caller is certain to be denied. */
	public SchemaView of(Evaluator evaluator) {
		List<String> roots = openRootFields(evaluator);
		BitSet hidden = new BitSet();
		for (GuardedElement element : this.schema.elements()) {
			hidden.set(element.index(), !element.isMadeUp() && element.kind() != GuardedElement.Kind.ROW
					&& isHidden(evaluator, element, roots));
		}
		SchemaView view;
		synchronized (this.views) {
			view = this.views.get(hidden);
		}
		if (view == null) {
			view = new SchemaView(ViewBuilder.build(this.schema, hidden));
			synchronized (this.views) {
				this.views.put(hidden, view);
				if (this.views.size() > KEPT) {
					this.views.remove(this.views.keySet().iterator().next());
				}
			}
		}
		return view;
	}

	private List<String> openRootFields(Evaluator evaluator) {
		List<String> open = new ArrayList<>();
		for (GraphQLObjectType root : this.schema.roots()) {
			for (GraphQLFieldDefinition field : root.getFieldDefinitions()) {
				GuardedElement element = this.schema.element(root.getName(), field.getName());
				if (element == null || !denies(evaluator, element, field.getName())) {
					open.add(field.getName());
				}
			}
		}
		return open;
	}

	private static boolean isHidden(Evaluator evaluator, GuardedElement element, List<String> roots) {
		if (element.root() || !evaluator.table().isScoped(element)) {
			return denies(evaluator, element, element.member());
		}
		return roots.stream().allMatch((root) -> denies(evaluator, element, root));
	}

	private static boolean denies(Evaluator evaluator, GuardedElement element, String rootField) {
		return evaluator.partialIfFresh(element, List.of(rootField)).on(Facts.UNKNOWN).denies();
	}

}
