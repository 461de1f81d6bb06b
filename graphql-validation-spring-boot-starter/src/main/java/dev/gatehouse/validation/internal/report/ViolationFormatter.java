package dev.gatehouse.validation.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import dev.gatehouse.validation.internal.check.FoundViolation;
import dev.gatehouse.validation.internal.check.ViolationSource;
import dev.gatehouse.validation.internal.plan.Attributes;
import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.InputValue;
import dev.gatehouse.validation.internal.plan.Settings;
import jakarta.validation.metadata.ConstraintDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * Puts violations in their fixed order and words the first of them for the client.
 */
final class ViolationFormatter {

	private static final Comparator<Ranked> ORDER = Comparator.<Ranked, int[]>comparing(Ranked::rank, Arrays::compare)
		.thenComparing(Ranked::code)
		.thenComparing(Ranked::tieBreaker);

	private final IdentityHashMap<Object, Map<String, Object>> metas = new IdentityHashMap<>();

	private final @Nullable InputType arguments;

	private final Settings settings;

	private final Messages messages;

	ViolationFormatter(@Nullable InputType arguments, Settings settings, Messages messages) {
		this.arguments = arguments;
		this.settings = settings;
		this.messages = messages;
	}

	List<ReportedViolation> first(int count, List<FoundViolation> violations) {
		List<Ranked> ranked = new ArrayList<>(violations.size());
		for (FoundViolation violation : violations) {
			List<Object> path = complete(violation.path());
			ranked.add(new Ranked(violation, path, this.settings.rename(violation.code()), rank(path)));
		}
		ranked.sort(ORDER);
		List<ReportedViolation> reported = new ArrayList<>();
		for (Ranked each : ranked.subList(0, Math.min(count, ranked.size()))) {
			reported.add(format(each));
		}
		return reported;
	}

	// A resolver, or a hook on all arguments, may leave the wrapper out of its path.
	private @Nullable List<Object> complete(@Nullable List<Object> path) {
		if (path == null || path.isEmpty() || this.arguments == null
				|| this.arguments.inputValue(path.get(0)) != null) {
			return path;
		}
		for (InputValue argument : this.arguments.inputValues()) {
			if (this.settings.isWrapper(argument)
					&& Objects.requireNonNull(argument.object()).inputValue(path.get(0)) != null) {
				return Stream.<Object>concat(Stream.of(argument.name()), path.stream()).toList();
			}
		}
		return path;
	}

	private int[] rank(@Nullable List<Object> path) {
		if (path == null) {
			return new int[] { Integer.MAX_VALUE };
		}
		int[] rank = new int[path.size()];
		InputType type = this.arguments;
		for (int i = 0; i < rank.length; i++) {
			if (path.get(i) instanceof Integer position) {
				rank[i] = position;
				continue;
			}
			InputValue inputValue = (type != null) ? type.inputValue(path.get(i)) : null;
			rank[i] = (inputValue != null) ? inputValue.index() : Integer.MAX_VALUE - 1;
			type = (inputValue != null) ? inputValue.object() : null;
		}
		return rank;
	}

	private ReportedViolation format(Ranked ranked) {
		List<Object> path = ranked.path();
		InputValue argument = (path != null && !path.isEmpty() && this.arguments != null)
				? this.arguments.inputValue(path.get(0)) : null;
		if (path != null) {
			path = List
				.copyOf((argument != null && this.settings.isWrapper(argument)) ? path.subList(1, path.size()) : path);
		}
		ViolationSource source = ranked.violation().source();
		return new ReportedViolation(ranked.code(), (argument != null) ? argument.name() : null, path,
				this.settings.includeMessages() ? this.messages.word(source, path) : null, meta(source));
	}

	private Map<String, Object> meta(ViolationSource source) {
		if (source instanceof ViolationSource.Directive directive) {
			return this.metas.computeIfAbsent(directive.rule(), (key) -> Attributes.plainMap(directive.rule().meta()));
		}
		if (source instanceof ViolationSource.Thrown thrown) {
			return Attributes.plainMap(thrown.violation().meta());
		}
		ConstraintDescriptor<?> constraint = ((ViolationSource.Constraint) source).descriptor();
		return this.metas.computeIfAbsent(constraint, (key) -> Attributes.meta(constraint));
	}

	private record Ranked(FoundViolation violation, @Nullable List<Object> path, String code,
			@SuppressWarnings("ArrayRecordComponent") int[] rank) {

		// The provider reports a repeated annotation in no fixed order.
		String tieBreaker() {
			return (this.violation.source() instanceof ViolationSource.Constraint constraint)
					? Attributes.meta(constraint.descriptor()) + constraint.template() : "";
		}

	}

}
