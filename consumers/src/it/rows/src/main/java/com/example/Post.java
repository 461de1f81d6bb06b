package com.example;

import java.time.Instant;
import java.util.Set;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;

@Entity
public class Post {

	@Id
	private Long id;

	private String title;

	@Enumerated(EnumType.STRING)
	private Status status;

	private Integer stars;

	private Instant written;

	@ManyToOne(fetch = FetchType.LAZY)
	private Author author;

	@ManyToMany
	private Set<Author> reviewers;

	@ElementCollection
	private Set<String> tags;

	public Long getId() {
		return this.id;
	}

	public String getTitle() {
		return this.title;
	}

	public void setTitle(String title) {
		this.title = title;
	}

	public void setAuthor(Author author) {
		this.author = author;
	}

	enum Status {

		DRAFT, PUBLISHED

	}

}
