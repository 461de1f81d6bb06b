package dev.gatehouse.policy.model;

/** A base class whose getter no proxy in another package can override. */
public class Signed {

	private final String author = String.valueOf("ann");

	String getAuthor() {
		return this.author;
	}

}
