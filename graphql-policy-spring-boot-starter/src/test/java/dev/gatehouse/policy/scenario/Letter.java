package dev.gatehouse.policy.scenario;

/**
 * A base class for rows in other packages, whose proxies can override only one getter.
 */
public class Letter {

	private final String author;

	protected Letter(String author) {
		this.author = author;
	}

	String getAuthor() {
		return this.author;
	}

	protected String getSigner() {
		return this.author;
	}

}
