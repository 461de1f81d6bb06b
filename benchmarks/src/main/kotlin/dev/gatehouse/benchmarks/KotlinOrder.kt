package dev.gatehouse.benchmarks

import jakarta.validation.Valid
import jakarta.validation.constraints.Min
import jakarta.validation.constraints.NotBlank
import jakarta.validation.constraints.Pattern
import jakarta.validation.constraints.Size

data class KotlinOrder(val lines: List<@Valid KotlinLine>)

data class KotlinLine(
	@field:NotBlank @field:Size(max = 40) val name: String,
	@field:Pattern(regexp = "[A-Z]{3}-[0-9]+") val sku: String,
	@field:Min(1) val quantity: Int = 1,
)
