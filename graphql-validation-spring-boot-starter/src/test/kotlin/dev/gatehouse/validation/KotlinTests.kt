package dev.gatehouse.validation

import dev.gatehouse.validation.support.App
import jakarta.validation.constraints.AssertTrue
import jakarta.validation.constraints.Min
import jakarta.validation.constraints.NotBlank
import jakarta.validation.constraints.Size
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flowOf
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.CsvSource
import org.springframework.graphql.data.method.annotation.Argument
import org.springframework.graphql.data.method.annotation.QueryMapping
import org.springframework.stereotype.Controller
import java.util.Locale

class KotlinTests {

	@Test
	fun `suspend hooks replace and keep values`() {
		assertThat(APP.run("""{ send(input: {label: " a ", carrier: 1, note: "", grams: 5}) }""").text())
			.isEqualTo("Parcel(label=a en, carrier=Carrier(id=1), note=null, grams=5)")
	}

	@ParameterizedTest
	@CsvSource(
		delimiter = '|',
		textBlock = """
			send(input: {label: " ", carrier: 7, grams: 5})   | EmptyString@label Unknown@carrier
			send(input: {label: "a", carrier: 1, grams: -1})  | NegativeValue@grams
			send(input: {label: "a", carrier: 1, grams: 900}) | TooHeavy@grams""",
	)
	fun `suspend hooks reject values`(field: String, expected: String) {
		assertThat(APP.run("{ $field }").violations()).isEqualTo(expected.split(" "))
	}

	@Test
	fun `a suspend hook that fails is an internal error`() {
		APP.run("""{ send(input: {label: "boom", carrier: 1, grams: 5}) }""").assertInternalError()
	}

	@Test
	fun `a suspend hook whose result would be lost stops start-up`() {
		assertThat(App.of(SCHEMA, BadRules::class.java).startUpReport())
			.contains("#label: this hook cannot be called. Fix: return a plain value")
			.contains("#whole: this hook cannot be called. Fix: return void")
	}

	@ParameterizedTest
	@CsvSource(
		delimiter = '|',
		textBlock = """
			{count: 0}                 | Min@count
			{count: 1, isAgreed: false} | AssertTrue@isAgreed
			{count: 1, nick: "long"}   | Size@nick""",
	)
	fun `constraints are found wherever Kotlin puts them`(input: String, expected: String) {
		assertThat(APP.run("{ sign(input: $input) }").violations()).containsExactly(expected)
	}

	data class Carrier(val id: Long)

	data class Parcel(val label: String, val carrier: Carrier, val note: String?, val grams: Int)

	class Form(
		@field:Min(1) val count: Int,
		@get:AssertTrue val isAgreed: Boolean = true,
		@field:NotBlank val currency: String = "EUR",
	) {

		@setparam:Size(max = 2)
		var nick: String? = null

		init {
			require(count > 0)
		}

	}

	@InputValidator("Parcel")
	class Rules {

		@ValidateField
		suspend fun label(label: String, locale: Locale): String {
			delay(1)
			check(label != "boom") { "secret" }
			return "${label.trim().ifEmpty { throw EmptyString() }} $locale"
		}

		@ValidateField
		suspend fun carrier(id: Long): Carrier {
			delay(1)
			return if (id == 1L) Carrier(id) else throw InvalidInputException(Violation.of("Unknown"))
		}

		@ValidateField
		suspend fun note(note: String): String? = note.ifEmpty { null }

		@ValidateField
		suspend fun grams(grams: Int) {
			if (grams < 0) throw NegativeValue()
		}

		@ValidateInput
		suspend fun whole(parcel: Parcel) {
			delay(1)
			if (parcel.grams > 100) throw InvalidInputException(Violation.of("TooHeavy").at("grams"))
		}

	}

	@InputValidator("Parcel")
	class BadRules {

		@ValidateField
		suspend fun label(label: String): Flow<String> = flowOf(label)

		@ValidateInput
		suspend fun whole(parcel: Parcel): Boolean = parcel.grams > 0

	}

	@Controller
	class Resolvers {

		@QueryMapping
		suspend fun send(@Argument input: Parcel): String = input.toString()

		@QueryMapping
		fun sign(@Argument input: Form): String = input.currency

	}

	companion object {

		private const val SCHEMA = """
			type Query { send(input: Parcel): String, sign(input: Form): String }
			input Parcel { label: String!, carrier: ID!, note: String, grams: Int! }
			input Form { count: Int!, isAgreed: Boolean, currency: String, nick: String }
			"""

		private val APP = App.of(SCHEMA, Rules::class.java, Resolvers::class.java)

	}

}
