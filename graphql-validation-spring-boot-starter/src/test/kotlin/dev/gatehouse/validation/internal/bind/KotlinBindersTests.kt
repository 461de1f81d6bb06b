package dev.gatehouse.validation.internal.bind

import dev.gatehouse.validation.internal.bind.Targets.Code
import dev.gatehouse.validation.internal.bind.Targets.Color
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.CsvSource
import org.springframework.graphql.data.ArgumentValue

/** The differential test of [BindersTests], for Kotlin's classes. */
class KotlinBindersTests {

	@ParameterizedTest(name = "conversions: {0}, names: {1}, field access: {2}")
	@CsvSource("none, same, false", "custom, same, false", "custom, snake, false", "standard, snake, true")
	fun `gives the objects and failures of Spring's binder`(conversions: String, names: String, fieldAccess: Boolean) {
		val planned = BindersTests().compare(Arguments::class.java, conversions, names, fieldAccess)
		for (type in listOf("Item", "Defaults", "Page", "Mutable", "Hidden")) {
			assertThat(planned[type]).describedAs(type).contains("bound")
		}
		assertThat(planned["Item"]).contains("mismatch", "refused")
		assertThat(planned).doesNotContainKeys("Stocked", "Restocked")
	}

	private interface Arguments {

		fun plain(item: Item, items: List<Item>, defaults: Defaults, page: Page<Item>, bean: Mutable, hidden: Hidden)

		fun awkward(stocked: Stocked, restocked: Restocked)

	}

	data class Item(val itemName: String, val quantity: Int, val color: Color?, val code: Code?) {

		init {
			require(quantity >= 0)
		}

	}

	data class Defaults(
		val currency: String = "EUR",
		val count: Long = 3,
		val note: ArgumentValue<String> = ArgumentValue.omitted(),
		val items: List<Item> = emptyList(),
		val parent: Defaults? = null,
	)

	data class Page<T>(val content: List<T>, val first: T?)

	class Mutable(val id: Long? = null) {

		var name: String = "none"

		var ids: Set<Long>? = null

	}

	private data class Hidden(val name: String?)

	@JvmInline
	value class Sku(val text: String)

	data class Stocked(val sku: Sku, val count: Int = 1)

	data class Restocked(val sku: Sku?)

}
