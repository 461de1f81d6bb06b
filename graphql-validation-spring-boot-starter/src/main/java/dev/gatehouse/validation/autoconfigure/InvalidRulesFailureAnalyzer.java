package dev.gatehouse.validation.autoconfigure;

import dev.gatehouse.validation.internal.compile.InvalidRulesException;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/**
 * Shows the start-up report in place of a stack trace.
 */
final class InvalidRulesFailureAnalyzer extends AbstractFailureAnalyzer<InvalidRulesException> {

	@Override
	protected FailureAnalysis analyze(Throwable failure, InvalidRulesException cause) {
		return new FailureAnalysis(cause.getMessage(), "Apply the fix given for each problem, then start again.",
				cause);
	}

}
