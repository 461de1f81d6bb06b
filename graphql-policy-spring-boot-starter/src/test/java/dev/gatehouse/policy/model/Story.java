package dev.gatehouse.policy.model;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;

/** A row with each kind of property. All but the id and the collections may be null. */
@Entity
public class Story {

	@Id
	public Long id;

	public String title;

	@Enumerated(EnumType.STRING)
	public Status status;

	public Long tenant;

	public Integer views;

	public BigDecimal price;

	public Boolean flagged;

	public UUID team;

	public Instant created;

	public LocalDate due;

	@Embedded
	public Place place;

	@ManyToOne(fetch = FetchType.LAZY)
	public Writer author;

	@ManyToMany
	public Set<Writer> editors = new HashSet<>();

	@ElementCollection
	public Set<String> tags = new HashSet<>();

	public enum Status {

		DRAFT, PUBLISHED, ARCHIVED

	}

	@Embeddable
	public static class Place {

		public String city;

		public Integer zip;

	}

}
