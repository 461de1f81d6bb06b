package dev.gatehouse.policy.internal.review;

import java.util.List;

import dev.gatehouse.policy.internal.decide.Evaluator;

/** Something that a caller might do, as far as it is described. */
public interface AccessQuestion {

	/** What is asked about: {@code Book.cost} or {@code Post:update}. */
	String coordinate();

	/** Explains the element itself, and then each other one that the answer needs. */
	List<Explanation> explain(Evaluator evaluator);

}
