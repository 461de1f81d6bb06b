package dev.gatehouse.benchmarks;

import java.util.List;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;

import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.stereotype.Controller;

/**
 * The mutation of {@link Records} with other classes for its input. Stock Spring ignores
 * their constraints unless the parameter has {@code @Valid}.
 */
@SuppressWarnings("NullAway.Init")
final class Beans {

	private Beans() {
	}

	/**
	 * As Lombok's {@code @Data} writes it.
	 */
	public static class Order {

		private List<@Valid Line> lines;

		public List<@Valid Line> getLines() {
			return this.lines;
		}

		public void setLines(List<@Valid Line> lines) {
			this.lines = lines;
		}

	}

	public static class Line {

		@NotBlank
		@Size(max = 40)
		private String name;

		@Pattern(regexp = "[A-Z]{3}-[0-9]+")
		private String sku;

		@Min(1)
		private int quantity;

		public String getName() {
			return this.name;
		}

		public void setName(String name) {
			this.name = name;
		}

		public String getSku() {
			return this.sku;
		}

		public void setSku(String sku) {
			this.sku = sku;
		}

		public int getQuantity() {
			return this.quantity;
		}

		public void setQuantity(int quantity) {
			this.quantity = quantity;
		}

	}

	public static class Batch<T> {

		private List<@Valid T> lines;

		public List<@Valid T> getLines() {
			return this.lines;
		}

		public void setLines(List<@Valid T> lines) {
			this.lines = lines;
		}

	}

	public abstract static class Item<S extends CharSequence> {

		@NotBlank
		@Size(max = 40)
		private String name;

		@Pattern(regexp = "[A-Z]{3}-[0-9]+")
		private S sku;

		public String getName() {
			return this.name;
		}

		public void setName(String name) {
			this.name = name;
		}

		public S getSku() {
			return this.sku;
		}

		public void setSku(S sku) {
			this.sku = sku;
		}

	}

	public static class ItemLine extends Item<String> {

		@Min(1)
		private int quantity;

		public int getQuantity() {
			return this.quantity;
		}

		public void setQuantity(int quantity) {
			this.quantity = quantity;
		}

	}

	@Controller
	static class Setters {

		@MutationMapping
		int order(@Argument Order input) {
			return input.getLines().size();
		}

	}

	@Controller
	static class SettersWithValid {

		@MutationMapping
		int order(@Argument @Valid Order input) {
			return input.getLines().size();
		}

	}

	@Controller
	static class Inherited {

		@MutationMapping
		int order(@Argument Batch<ItemLine> input) {
			return input.getLines().size();
		}

	}

	@Controller
	static class InheritedWithValid {

		@MutationMapping
		int order(@Argument @Valid Batch<ItemLine> input) {
			return input.getLines().size();
		}

	}

	@Controller
	static class Kotlin {

		@MutationMapping
		int order(@Argument KotlinOrder input) {
			return input.getLines().size();
		}

	}

	@Controller
	static class KotlinWithValid {

		@MutationMapping
		int order(@Argument @Valid KotlinOrder input) {
			return input.getLines().size();
		}

	}

}
