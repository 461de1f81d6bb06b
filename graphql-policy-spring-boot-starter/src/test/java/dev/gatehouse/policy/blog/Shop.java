package dev.gatehouse.policy.blog;

import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.SQLRestriction;

import org.springframework.jdbc.datasource.DriverManagerDataSource;

/**
 * A second persistence unit, for the mappings that {@link Blog} lacks: one table for a
 * hierarchy, UUID keys, private fields, and keys that are shared or natural.
 */
public final class Shop {

	private Shop() {
	}

	/** A new database with the purchases A, B and C, of which C is a gift. */
	public static EntityManagerFactory open() {
		EntityManagerFactory factory = Blog.factory(
				new DriverManagerDataSource("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1"), Map.of(),
				Stream.of(Shop.class.getClasses()));
		Customer ann = new Customer(1, "ann");
		Customer bob = new Customer(2, "bob");
		Purchase a = new Purchase();
		a.title = "A";
		a.buyer = ann;
		a.referrer = bob;
		a.size = Size.LARGE;
		a.count = 3;
		a.rank = 9;
		a.grade = 'x';
		a.placed = LocalDateTime.parse("2001-01-01T00:00:00");
		a.paid = OffsetDateTime.parse("2001-01-01T02:00:00+02:00");
		a.sent = new Date(0);
		a.sizes.add(Size.SMALL);
		a.delivery = new Delivery();
		a.delivery.courier = bob;
		a.delivery.notes.add("fragile");
		Purchase b = new Purchase();
		b.title = "B";
		b.buyer = bob;
		b.size = Size.SMALL;
		b.active = true;
		b.rank = 10;
		Gift c = new Gift();
		((Purchase) c).title = "C";
		c.receiver = ann;
		Receipt receipt = new Receipt();
		receipt.purchase = b;
		receipt.total = 1.5;
		factory.runInTransaction(
				(manager) -> Stream.of(ann, bob, a, b, c, receipt, new Line(a, ann, false), new Line(b, ann, true))
					.forEach(manager::persist));
		return factory;
	}

	public enum Size {

		SMALL, LARGE

	}

	/** Reads null as a value. */
	public static class SmallByDefault implements AttributeConverter<Size, String> {

		@Override
		public String convertToDatabaseColumn(Size size) {
			return (size == Size.LARGE) ? "L" : null;
		}

		@Override
		public Size convertToEntityAttribute(String stored) {
			return (stored != null) ? Size.LARGE : Size.SMALL;
		}

	}

	/** Stores values in another order. */
	@Converter(autoApply = true)
	public static class ShortAsText implements AttributeConverter<Short, String> {

		@Override
		public String convertToDatabaseColumn(Short number) {
			return (number != null) ? number.toString() : null;
		}

		@Override
		public Short convertToEntityAttribute(String stored) {
			return (stored != null) ? Short.valueOf(stored) : null;
		}

	}

	@Entity(name = "Customer")
	public static class Customer implements Serializable {

		private static final long serialVersionUID = 1L;

		@Id
		private UUID id;

		@Column(unique = true)
		private String login;

		@Convert(converter = SmallByDefault.class)
		private Size usual;

		Customer() {
		}

		Customer(int id, String login) {
			this.id = new UUID(0, id);
			this.login = login;
		}

	}

	@Entity(name = "Purchase")
	public static class Purchase {

		@Id
		@GeneratedValue
		private UUID id;

		private String title;

		private Size size;

		private int count;

		private boolean active;

		private Character grade;

		private Short rank;

		private LocalDateTime placed;

		private OffsetDateTime paid;

		private Date sent;

		@Formula("lower(title)")
		private String slug;

		@ManyToOne(fetch = FetchType.LAZY)
		private Customer buyer;

		@ManyToOne(fetch = FetchType.LAZY)
		@JoinColumn(referencedColumnName = "login")
		private Customer referrer;

		@OneToOne(mappedBy = "purchase")
		private Receipt receipt;

		@OneToMany(mappedBy = "purchase")
		@SQLRestriction("removed = false")
		private List<Line> lines = new ArrayList<>();

		@ElementCollection
		@Enumerated(EnumType.STRING)
		private Set<Size> sizes = new HashSet<>();

		@Embedded
		private Delivery delivery;

		public UUID getId() {
			return this.id;
		}

		public String getTitle() {
			return this.title;
		}

	}

	@Entity(name = "Gift")
	public static class Gift extends Purchase {

		@ManyToOne(fetch = FetchType.LAZY)
		private Customer receiver;

	}

	@Embeddable
	public static class Delivery {

		@ManyToOne(fetch = FetchType.LAZY)
		private Customer courier;

		@ElementCollection
		private Set<String> notes = new HashSet<>();

	}

	@Entity(name = "Receipt")
	public static class Receipt {

		@Id
		private UUID id;

		@MapsId
		@OneToOne(fetch = FetchType.LAZY)
		private Purchase purchase;

		private double total;

	}

	@Entity(name = "Line")
	public static class Line {

		@Id
		@GeneratedValue
		private long id;

		@ManyToOne
		private Purchase purchase;

		@ManyToOne
		private Customer seller;

		private boolean removed;

		Line() {
		}

		Line(Purchase purchase, Customer seller, boolean removed) {
			this.purchase = purchase;
			this.seller = seller;
			this.removed = removed;
		}

	}

}
