package dev.gatehouse.sample.books;

import java.math.BigDecimal;

import dev.gatehouse.sample.common.Printable;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

import static org.hibernate.validator.constraints.ISBN.Type.ANY;

public record BookInput(@NotBlank @Size(max = 200) @Printable String title,
		@NotBlank @Size(max = 200) @Printable String author, @ISBN(type = ANY) String isbn,
		@Price @Nullable BigDecimal priceBought) {
}
