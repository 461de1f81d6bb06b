package dev.gatehouse.sample.books;

import dev.gatehouse.validation.Violation;

final class UnknownShipper {

	static final String CODE = "UnknownShipper";

	private UnknownShipper() {
	}

	static Violation violation() {
		return Violation.of(CODE).withMessage("is not a known shipper");
	}

}
