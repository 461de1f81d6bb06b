package dev.gatehouse.benchmarks;

/**
 * Every request that is measured.
 */
enum Work {

	ROWS_STOCK, ROWS_ALLOWED, ROWS_ALLOWED_PREAUTHORIZE, ROWS_ALLOWED_JCASBIN, ROWS_DENIED, ROWS_DENIED_PREAUTHORIZE,
	ROWS_OWNER, ROWS_OWNER_PREAUTHORIZE,

	HIDDEN_BY_HAND, HIDDEN, HIDDEN_POSTFILTER, UNMARKED_STOCK, UNMARKED, UNMARKED_GUARDED_ROOT,

	DATABASE_PAGE_BY_HAND, DATABASE_PAGE, DATABASE_MILLION_BY_HAND, DATABASE_MILLION,

	ROWID_100_BY_HAND, ROWID_100, ROWID_1_BY_HAND, ROWID_1, ROWID_LOADED_AGAIN_BY_HAND, ROWID_LOADED_AGAIN,

	PAGE_STOCK, PAGE, PAGE_REJECT, PAGE_FILTERED, PAGE_FILTERED_5000_TYPES, PAGE_FILTERED_10000_POLICIES,
	PAGE_FILTERED_1000_CALLERS,

	POLICIES_10, POLICIES_1000, POLICIES_10000, POLICIES_10_JCASBIN, POLICIES_1000_JCASBIN, POLICIES_10000_JCASBIN,

	UNGUARDED_STOCK, UNGUARDED, INTROSPECTION_STOCK, INTROSPECTION,

	VALID_STOCK, VALID_ANNOTATIONS, VALID_ANNOTATIONS_SPRING_BINDER, VALID_SPRING, VALID_DIRECTIVES, VALID_EXTENDED,

	INVALID_ANNOTATIONS, INVALID_SPRING, INVALID_DIRECTIVES, INVALID_EXTENDED,

	SETTERS_STOCK, SETTERS_ANNOTATIONS, SETTERS_SPRING, SETTERS_EXTENDED, SETTERS_JPA, SETTERS_JPA_SPRING, KOTLIN_STOCK,
	KOTLIN_ANNOTATIONS, KOTLIN_SPRING, KOTLIN_EXTENDED, INHERITED_STOCK, INHERITED_ANNOTATIONS, INHERITED_SPRING,
	INHERITED_EXTENDED,

	ONE_STOCK, ONE_ANNOTATIONS, ONE_SPRING, ONE_DIRECTIVES, ONE_EXTENDED,

	VALID_LIST_10000, INVALID_LIST_10000, VALID_SET_100, VALID_SET_10000, INVALID_SET_100, INVALID_SET_10000,
	INVALID_LIST_100_BY_HAND, INVALID_LIST_10000_BY_HAND;

	boolean needsDatabase() {
		return name().startsWith("DATABASE_") || name().startsWith("ROWID_");
	}

	Scenario scenario() {
		return switch (this) {
			case ROWS_STOCK -> Rows.allowed(Rows.stock());
			case ROWS_ALLOWED -> Rows.allowed(Rows.gatehouse("reader", "", 20));
			case ROWS_ALLOWED_PREAUTHORIZE -> Rows.allowed(Rows.preAuthorize(PreAuthorizeGuards.ForReaders.class));
			case ROWS_ALLOWED_JCASBIN -> Rows.allowed(Rows.casbin(20));
			case ROWS_DENIED -> Rows.denied(Rows.gatehouse("staff", "", 20), 20);
			case ROWS_DENIED_PREAUTHORIZE -> Rows.denied(Rows.preAuthorize(PreAuthorizeGuards.ForStaff.class), 2000);
			case ROWS_OWNER -> Rows.allowed(Rows.gatehouse("reader", "\"owner\": {\"property\": \"owner\"}", 20));
			case ROWS_OWNER_PREAUTHORIZE -> Rows.allowed(Rows.preAuthorize(PreAuthorizeGuards.ForOwners.class));
			case HIDDEN_BY_HAND -> Posts.halfHidden(Posts.byHand());
			case HIDDEN -> Posts.halfHidden(Posts.gatehouse());
			case HIDDEN_POSTFILTER -> Posts.halfHidden(Posts.postFilter());
			case UNMARKED_STOCK -> Posts.unmarked(Posts.byHand());
			case UNMARKED -> Posts.unmarked(Posts.gatehouse().with("graphql.policy.protect", "annotated"));
			case UNMARKED_GUARDED_ROOT -> Posts.unmarked(Posts.gatehouse());
			case DATABASE_PAGE_BY_HAND -> Tickets.page(Tickets.byHand(100_000));
			case DATABASE_PAGE -> Tickets.page(Tickets.gatehouse(100_000));
			case DATABASE_MILLION_BY_HAND -> Tickets.page(Tickets.byHand(1_000_000));
			case DATABASE_MILLION -> Tickets.page(Tickets.gatehouse(1_000_000));
			// A table of their own, since dead versions of rows would slow the pages.
			case ROWID_100_BY_HAND -> Tickets.close(Tickets.byHand(200_000), 100);
			case ROWID_100 -> Tickets.close(Tickets.gatehouse(200_000), 100);
			case ROWID_1_BY_HAND -> Tickets.close(Tickets.byHand(200_000), 1);
			case ROWID_1 -> Tickets.close(Tickets.gatehouse(200_000), 1);
			case ROWID_LOADED_AGAIN_BY_HAND -> Tickets.rename(Tickets.byHand(200_000));
			case ROWID_LOADED_AGAIN -> Tickets.rename(Tickets.gatehouse(200_000));
			case PAGE_STOCK -> Pages.page(Pages.stock(500), 1);
			case PAGE -> Pages.page(Pages.gatehouse(500, 20), 1);
			case PAGE_REJECT -> Pages.page(Pages.gatehouse(500, 20).with("graphql.policy.on-denied", "reject"), 1);
			case PAGE_FILTERED -> Pages.page(Pages.filtered(500, 20), 1);
			case PAGE_FILTERED_5000_TYPES -> Pages.page(Pages.filtered(5000, 20), 1);
			case PAGE_FILTERED_10000_POLICIES -> Pages.page(Pages.filtered(500, 10_000), 1);
			case PAGE_FILTERED_1000_CALLERS -> Pages.page(Pages.filtered(500, 10_000), 1000);
			case POLICIES_10 -> Rows.one(Rows.gatehouse("reader", "", 10));
			case POLICIES_1000 -> Rows.one(Rows.gatehouse("reader", "", 1000));
			case POLICIES_10000 -> Rows.one(Rows.gatehouse("reader", "", 10_000));
			case POLICIES_10_JCASBIN -> Rows.one(Rows.casbin(10));
			case POLICIES_1000_JCASBIN -> Rows.one(Rows.casbin(1000));
			case POLICIES_10000_JCASBIN -> Rows.one(Rows.casbin(10_000));
			case UNGUARDED_STOCK -> Rows.unguarded(Rows.stock());
			case UNGUARDED ->
				Rows.unguarded(Rows.gatehouse("reader", "", 20).with("graphql.policy.protect", "annotated"));
			case INTROSPECTION_STOCK -> Rows.introspection(Rows.stock());
			case INTROSPECTION -> Rows.introspection(Rows.gatehouse("reader", "", 20));
			case VALID_STOCK -> Records.valid(Records.stock(), 100);
			case VALID_ANNOTATIONS -> Records.valid(Records.annotations(), 100);
			case VALID_ANNOTATIONS_SPRING_BINDER ->
				Records.valid(Records.annotations().with("graphql.validation.compiled-binding", false), 100);
			case VALID_SPRING -> Records.valid(Records.springValid(), 100);
			case VALID_DIRECTIVES -> Records.valid(Records.directives(), 100);
			case VALID_EXTENDED -> Records.valid(Records.extendedValidation(), 100);
			case INVALID_ANNOTATIONS -> Records.reported(Records.annotations(), 100);
			case INVALID_SPRING -> Records.invalid(Records.springValid(), 100, 1);
			case INVALID_DIRECTIVES -> Records.reported(Records.directives(), 100);
			case INVALID_EXTENDED -> Records.invalid(Records.extendedValidation(), 100, 100);
			case SETTERS_STOCK -> Records.valid(Records.stock(Beans.Setters.class), 100);
			case SETTERS_ANNOTATIONS -> Records.valid(Records.annotations(Beans.Setters.class), 100);
			case SETTERS_SPRING -> Records.valid(Records.stock(Beans.SettersWithValid.class), 100);
			case SETTERS_EXTENDED -> Records.valid(Records.extendedValidation(Beans.Setters.class), 100);
			case SETTERS_JPA ->
				Records.valid(Records.annotations(Beans.Setters.class).with(Application.VALIDATOR_ASKS_JPA, true), 100);
			case SETTERS_JPA_SPRING -> Records
				.valid(Records.stock(Beans.SettersWithValid.class).with(Application.VALIDATOR_ASKS_JPA, true), 100);
			case KOTLIN_STOCK -> Records.valid(Records.stock(Beans.Kotlin.class), 100);
			case KOTLIN_ANNOTATIONS -> Records.valid(Records.annotations(Beans.Kotlin.class), 100);
			case KOTLIN_SPRING -> Records.valid(Records.stock(Beans.KotlinWithValid.class), 100);
			case KOTLIN_EXTENDED -> Records.valid(Records.extendedValidation(Beans.Kotlin.class), 100);
			case INHERITED_STOCK -> Records.valid(Records.stock(Beans.Inherited.class), 100);
			case INHERITED_ANNOTATIONS -> Records.valid(Records.annotations(Beans.Inherited.class), 100);
			case INHERITED_SPRING -> Records.valid(Records.stock(Beans.InheritedWithValid.class), 100);
			case INHERITED_EXTENDED -> Records.valid(Records.extendedValidation(Beans.Inherited.class), 100);
			case ONE_STOCK -> Records.valid(Records.stock(), 1);
			case ONE_ANNOTATIONS -> Records.valid(Records.annotations(), 1);
			case ONE_SPRING -> Records.valid(Records.springValid(), 1);
			case ONE_DIRECTIVES -> Records.valid(Records.directives(), 1);
			case ONE_EXTENDED -> Records.valid(Records.extendedValidation(), 1);
			case VALID_LIST_10000 -> Records.valid(Records.annotations(), 10_000);
			case INVALID_LIST_10000 -> Records.reported(Records.annotations(), 10_000);
			case INVALID_LIST_100_BY_HAND -> Records.reported(Records.byHand(), 100);
			case INVALID_LIST_10000_BY_HAND -> Records.reported(Records.byHand(), 10_000);
			case VALID_SET_100 -> Records.valid(Records.annotationsInASet(), 100);
			case VALID_SET_10000 -> Records.valid(Records.annotationsInASet(), 10_000);
			case INVALID_SET_100 -> Records.reported(Records.annotationsInASet(), 100);
			case INVALID_SET_10000 -> Records.reported(Records.annotationsInASet(), 10_000);
		};
	}

}
