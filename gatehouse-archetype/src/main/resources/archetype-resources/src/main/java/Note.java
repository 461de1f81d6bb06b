package ${package};

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;

@Entity
public class Note {

	static final int MAX_LENGTH = 280;

	@Id
	@GeneratedValue
	private Long id;

	@Column(nullable = false, length = MAX_LENGTH)
	private String text;

	@Column(nullable = false)
	private String author;

	private boolean published;

	protected Note() {
	}

	Note(String text, String author) {
		this.text = text;
		this.author = author;
	}

	public Long getId() {
		return this.id;
	}

	public String getText() {
		return this.text;
	}

	public String getAuthor() {
		return this.author;
	}

	public boolean isPublished() {
		return this.published;
	}

	void publish() {
		this.published = true;
	}

}
