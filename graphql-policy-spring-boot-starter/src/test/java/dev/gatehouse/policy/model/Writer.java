package dev.gatehouse.policy.model;

import java.util.HashSet;
import java.util.Set;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

/** The other end of a story's associations. */
@Entity
public class Writer {

	@Id
	public Long id;

	public String login;

	public Integer karma;

	@ManyToOne(fetch = FetchType.LAZY)
	public Writer mentor;

	@ElementCollection
	public Set<String> badges = new HashSet<>();

}
