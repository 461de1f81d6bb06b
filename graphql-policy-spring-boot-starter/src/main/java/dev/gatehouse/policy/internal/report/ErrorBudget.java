package dev.gatehouse.policy.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import graphql.GraphQLError;
import graphql.execution.DataFetcherResult;
import graphql.execution.NonNullableFieldWasNullError;
import graphql.execution.ResultPath;
import graphql.language.SourceLocation;
import org.jspecify.annotations.Nullable;

/** Bounds the denial errors of one response. */
public final class ErrorBudget {

	/** Aliases multiply the selected fields, so a response has a bound of its own. */
	private static final int PER_RESPONSE = 1000;

	/** The engine copies its whole error list for each null in a non-null field. */
	private static final int MAX_NULLED = 25_000;

	private final int perField;

	private final long perResponse;

	private final Map<List<String>, Tally> tallies = new HashMap<>();

	/**
	 * The paths of denied non-null values, with their errors unless those are omitted.
	 */
	private final Map<List<Object>, @Nullable DenialError> nulled = new HashMap<>();

	private @Nullable DenialError last;

	private int total;

	public ErrorBudget(int perField) {
		this.perField = perField;
		this.perResponse = Math.max(PER_RESPONSE, 10L * perField);
	}

	/** Gives the denial an error, or counts it on the last one that was given. */
	public synchronized Entry add(DenialCode code, String message, @Nullable SourceLocation location, ResultPath path,
			boolean nonNull) {
		if (nonNull) {
			this.nulled.put(path.toList(), null);
		}
		List<String> selection = path.getKeysOnly();
		Tally tally = this.tallies.get(selection);
		if (tally != null && tally.count() >= this.perField) {
			return omit(tally.last());
		}
		if (this.last != null && this.total >= this.perResponse) {
			return omit((tally != null) ? tally.last() : this.last);
		}
		DenialError error = new DenialError(code, message, location, path.toList(), this::tidy);
		this.tallies.put(selection, new Tally((tally != null) ? tally.count() + 1 : 1, error));
		this.nulled.replace(path.toList(), error);
		this.last = error;
		this.total++;
		return new Entry(error, false);
	}

	private static Entry omit(DenialError error) {
		error.omitOne();
		return new Entry(error, true);
	}

	/** The one error of a response that had too many non-null denials, else null. */
	public synchronized @Nullable DenialError exhaustion() {
		if (this.last == null || this.nulled.size() <= MAX_NULLED) {
			return null;
		}
		return new DenialError(this.last.code(),
				"The request was stopped after " + MAX_NULLED
						+ " denials of non-null fields. Leave out the fields that are denied.",
				this.last.location(), this.last.getPath(), null);
	}

	/**
	 * Drops the engine's complaints that a denied non-null field was null. From a
	 * deferred part that this nulls, the engine drops the denial instead, which is put
	 * back.
	 */
	public synchronized List<GraphQLError> tidy(List<GraphQLError> errors) {
		List<GraphQLError> tidy = new ArrayList<>();
		for (GraphQLError error : errors) {
			if (!(error instanceof NonNullableFieldWasNullError && this.nulled.containsKey(error.getPath()))) {
				tidy.add(error);
				continue;
			}
			DenialError denial = this.nulled.get(error.getPath());
			if (denial != null && !errors.contains(denial)) {
				tidy.add(denial);
			}
		}
		return tidy;
	}

	/** The denial's own error, or the one that counts it if it is omitted. */
	public record Entry(DenialError error, boolean omitted) {

		/** What the denied field's fetcher returns. */
		public @Nullable Object result() {
			return this.omitted ? null : DataFetcherResult.newResult().error(this.error).build();
		}

	}

	private record Tally(int count, DenialError last) {
	}

}
