package com.example;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class Show {

	@Id
	private Long id;

	private String title;

	private String owner;

	private boolean released;

	public Long getId() {
		return this.id;
	}

	public String getTitle() {
		return this.title;
	}

	public void setTitle(String title) {
		this.title = title;
	}

	public void setOwner(String owner) {
		this.owner = owner;
	}

}
