package dev.gatehouse.policy.blog;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

import jakarta.persistence.Cacheable;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import org.hibernate.type.YesNoConverter;

/** An entity with each kind of property that people map. */
@Entity
@Cacheable
public class Post extends Model.Base<Long> {

	public String title;

	public String tenant;

	@Enumerated(EnumType.STRING)
	public Model.Status status;

	public Integer score;

	public Instant published;

	public UUID device;

	@Convert(converter = YesNoConverter.class)
	public Boolean pinned;

	@Convert(converter = Model.EmailConverter.class)
	public Model.Email contact;

	@Embedded
	public Model.Place place;

	@Embedded
	public Model.Shelf shelf;

	@ManyToOne(fetch = FetchType.LAZY)
	public Model.Author author;

	@ManyToOne
	public Model.Team team;

	@OneToOne(mappedBy = "post", fetch = FetchType.LAZY)
	public Model.Flag flag;

	@ElementCollection
	@Column(columnDefinition = "varchar_ignorecase")
	public List<String> readers = new ArrayList<>();

	@ElementCollection
	public List<Model.Share> shares = new ArrayList<>();

	public String getTitle() {
		return this.title;
	}

	public void setTitle(String title) {
		this.title = title;
	}

	/** Not mapped, so no query can test it. */
	public boolean isPopular() {
		return this.score != null && this.score > 5;
	}

}
