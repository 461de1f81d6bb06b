package dev.gatehouse.sample.cards;

import java.time.LocalDate;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;

/** What is kept of a card. Its number and CVC are not. */
@Entity
public class Card {

	@Id
	@GeneratedValue(strategy = GenerationType.IDENTITY)
	private long id;

	@Column(updatable = false)
	private String owner;

	private String name;

	private String lastFour;

	private LocalDate expiry;

	protected Card() {
	}

	Card(String owner, CreditCardInput input) {
		String digits = input.number().replaceAll("[^0-9]", "");
		this.owner = owner;
		this.name = input.name();
		this.lastFour = digits.substring(Math.max(0, digits.length() - 4));
		this.expiry = input.expiry();
	}

	/** Not in the schema. The policy {@code own-cards} reads it. */
	public String getOwner() {
		return this.owner;
	}

	public String getName() {
		return this.name;
	}

	public String getLastFour() {
		return this.lastFour;
	}

	public LocalDate getExpiry() {
		return this.expiry;
	}

}
