package dev.gatehouse.sample.reviews;

import dev.gatehouse.sample.common.NodeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import org.jspecify.annotations.NullUnmarked;

/**
 * Also the example that Spring fills from a query's arguments. Only what is not null has
 * to match, so no field is primitive.
 */
@Entity
@NullUnmarked
public class Review {

	@Id
	@GeneratedValue(strategy = GenerationType.IDENTITY)
	private Long id;

	private Long bookId;

	private String writer;

	private String text;

	@Enumerated(EnumType.STRING)
	private Status status;

	protected Review() {
	}

	Review(long bookId, String writer, String text, Status status) {
		this.bookId = bookId;
		this.writer = writer;
		this.text = text;
		this.status = status;
	}

	public Long getId() {
		return this.id;
	}

	/** For the argument of {@code Query.review}. */
	public void setId(Long id) {
		this.id = id;
	}

	Long bookKey() {
		return this.bookId;
	}

	/** For the argument of {@code Query.reviews}. No book has the key 0. */
	public void setBookId(String id) {
		this.bookId = (id != null) ? NodeType.BOOK.key(id).orElse(0L) : null;
	}

	public String getWriter() {
		return this.writer;
	}

	public String getText() {
		return this.text;
	}

	void setText(String text) {
		this.text = text;
	}

	public Status getStatus() {
		return this.status;
	}

	void setStatus(Status status) {
		this.status = status;
	}

	public enum Status {

		DRAFT, PUBLISHED, HIDDEN

	}

}
