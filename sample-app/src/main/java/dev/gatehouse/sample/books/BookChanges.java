package dev.gatehouse.sample.books;

import java.math.BigDecimal;

import dev.gatehouse.sample.common.Printable;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;

import org.springframework.graphql.data.ArgumentValue;

import static org.hibernate.validator.constraints.ISBN.Type.ANY;

/**
 * An omitted value is kept. A null clears the price, and is a violation for the others.
 */
public record BookChanges(ArgumentValue<@NotBlank @Size(max = 200) @Printable String> title,
		ArgumentValue<@NotBlank @Size(max = 200) @Printable String> author,
		ArgumentValue<@NotNull @ISBN(type = ANY) String> isbn, ArgumentValue<@Price BigDecimal> priceBought) {

	void applyTo(StoredBook book) {
		this.title.ifPresent(book::setTitle);
		this.author.ifPresent(book::setAuthor);
		this.isbn.ifPresent(book::setIsbn);
		if (!this.priceBought.isOmitted()) {
			book.setPriceBought(this.priceBought.value());
		}
	}

}
