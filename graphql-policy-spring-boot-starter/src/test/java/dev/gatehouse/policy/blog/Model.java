package dev.gatehouse.policy.blog;

import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToOne;

/** The entities around {@link Post}. */
public final class Model {

	private Model() {
	}

	public enum Status {

		DRAFT, PUBLISHED

	}

	@MappedSuperclass
	public abstract static class Base<K extends Serializable> {

		@Id
		public K id;

		public K getId() {
			return this.id;
		}

	}

	@Entity(name = "Author")
	@Cacheable
	public static class Author extends Base<Long> {

		@Column(columnDefinition = "varchar_ignorecase")
		public String login;

		@ElementCollection
		public Set<String> skills = new HashSet<>();

	}

	@Entity(name = "Team")
	@Cacheable
	public static class Team extends Base<Long> {

		@ManyToMany
		public Set<Author> members = new HashSet<>();

	}

	@Entity(name = "Flag")
	public static class Flag extends Base<Long> {

		@OneToOne(fetch = FetchType.LAZY)
		public Post post;

	}

	@Embeddable
	public record Place(String city, Integer zip) implements Serializable {
	}

	@Embeddable
	public record Shelf(String code) implements Serializable {
	}

	@Embeddable
	public static class Share {

		public String kind;

		@ManyToOne(fetch = FetchType.LAZY)
		public Author person;

	}

	public record Email(String address) implements Serializable {
	}

	public static class EmailConverter implements AttributeConverter<Email, String> {

		@Override
		public String convertToDatabaseColumn(Email email) {
			return (email != null) ? "mailto:" + email.address() : null;
		}

		@Override
		public Email convertToEntityAttribute(String stored) {
			return (stored != null) ? new Email(stored.substring("mailto:".length())) : null;
		}

	}

	@Entity(name = "Doc")
	@Inheritance(strategy = InheritanceType.JOINED)
	public static class Doc extends Base<UUID> {

		public String title;

		public String owner;

	}

	@Entity(name = "Memo")
	public static class Memo extends Doc {

		public Integer secrecy;

	}

	@Entity(name = "Minutes")
	public static class Minutes extends Memo {

	}

	@Entity(name = "Invoice")
	public static class Invoice extends Doc {

		public Integer amount;

	}

	@Embeddable
	public record SeatId(String hall, Integer place) implements Serializable {

		public static SeatId valueOf(String text) {
			return new SeatId(text.substring(0, 1), Integer.valueOf(text.substring(1)));
		}

	}

	@Entity(name = "Seat")
	public static class Seat {

		@EmbeddedId
		public SeatId id;

		public String owner;

	}

	public record VoteId(Long voter, Integer round) implements Serializable {

		public static VoteId valueOf(String text) {
			return new VoteId(Long.valueOf(text.split("-")[0]), Integer.valueOf(text.split("-")[1]));
		}

	}

	@Entity(name = "Vote")
	@IdClass(VoteId.class)
	public static class Vote {

		@Id
		public Long voter;

		@Id
		public Integer round;

		public String owner;

	}

}
