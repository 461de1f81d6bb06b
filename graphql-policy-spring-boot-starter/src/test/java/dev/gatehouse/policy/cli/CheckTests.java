package dev.gatehouse.policy.cli;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTests extends CliFixture {

	private static final String BOOKS = "{'principal': 'anyone', 'allow': {'query': {'fields': '*'}}}";

	@Test
	void soundPoliciesHaveNoFindings() {
		library("check").is(0, "7 policies, 10 guarded fields, 0 errors, 0 warnings.");
	}

	@Test
	void allStartUpProblemsComeInOneReport() {
		withPolicies("check", """
				[{'principal': 'anyon', 'allow': {'Book': {'fields': 'cots'}}},
				 {'principal': 'anyone', 'deny': {'Book': {'fields': 'title'}}}]""").is(1,
				"policies.json:1:16: error: Unknown principal \"anyon\". Did you mean \"anyone\"?",
				"Did you mean \"cost\"?", "policies.json:2:54: error: Book.title is not guarded", "--custom-principal",
				"3 errors");
	}

	@Test
	void settingsThatStopStartUpOrEnforcementAreReported() {
		library("check", "-c", file("a.yml", """
				graphql.policy: {introspection: filtered, mode: audit, max-errors-per-field: 0}
				spring.graphql.schema.printer.enabled: true""")).is(1, "printer.enabled: error",
				"max-errors-per-field: error", "graphql.policy.mode: warning");
	}

	@Test
	void fieldThatNoPolicyAllowsIsAWarning() {
		withPolicies("check", "[" + BOOKS + "]")
			.is(1, "Book.cost: warning: Nobody can reach this field: no policy allows it.")
			.lacks("Query.books");
		withPolicies("check", "[" + BOOKS + "]", "--allow-warnings").is(0, "6 warnings");
	}

	@Test
	void nonNullFieldsThatAnyoneMayUseAreFineAndStrictMakesErrorsOfWarnings() {
		List<String> options = List.of("-s", file("s.graphqls", "type Query { a: Int!, b: [Int]! }"), "-c",
				file("a.yml", "graphql.policy.strict: true"), "--allow-warnings", "-p");
		run("check", options, file("p.json", "[" + BOOKS + "]")).is(0, "0 errors, 0 warnings");
		run("check", options,
				file("p.json", "[" + BOOKS + ", {'principal': 'staff', 'deny': {'query': {'fields': 'a'}}}]"))
			.is(1, "Query.a: error: The field is non-null")
			.lacks("Query.b");
	}

	@Test
	void grantThatNoPathLeadsToIsAWarning() {
		withPolicies("check", "[" + BOOKS + """
				, {'principal': 'staff', 'allow': {'Book': {'fields': 'cost', 'query': 'orders'},
				                                  'Sort': {'fields': 'COST', 'query': 'books'}}}]""")
			.is(1, "Book.cost: warning: Nobody can reach this field: it is allowed, but no open path")
			.lacks("Sort.COST");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`',
			textBlock = """
					true  | 'role:a'             |                              |       | 'anyone'        |                                |
					true  | 'role:a'             |                              |       | 'authenticated' |                                |
					true  | 'role:staff'         |                              |       | 'staff'         |                                |
					true  | ['role:a', 'user:b'] |                              |       | ['user:b', 'role:a'] |                           |
					true  | 'role:a'             | 'is_claim_present': ['x','y']|       | 'role:a'        | 'is_claim_present': 'x'        |
					true  | 'role:a'             | 'principals': 'role:b'       |       | 'role:b'        |                                |
					true  | 'role:a'             |                              | books | 'role:a'        |                                | book*
					true  | 'tenant:a'           |                              |       | 'tenant:a'      |                                |
					false | 'anyone'             |                              |       | 'authenticated' |                                |
					false | 'staff'              |                              |       | 'role:staff'    |                                |
					false | ['role:a', 'user:b'] |                              |       | 'role:a'        |                                |
					false | 'role:a'             |                              |       | 'role:a'        | 'is_claim_present': 'x'        |
					false | 'role:a'             |                              |       | 'anyone'        | 'not': {'principals': 'staff'} |
					false | 'role:a'             |                              | book* | 'role:a'        |                                | books
					false | 'role:a'             |                              |       | 'tenant:a'      |                                |
					""")
	void allowIsReportedExactlyWhenADenyAlwaysCoversIt(boolean covered, String allowed, String allowIf,
			String allowUnder, String denied, String denyIf, String denyUnder) {
		Result result = withPolicies("check", "[" + BOOKS + "," + policy("allow", allowed, allowIf, allowUnder) + ","
				+ policy("deny", denied, denyIf, denyUnder) + "]", "--custom-principal", "tenant");
		if (covered) {
			result.is(1, "This allow has no effect on Book.cost: it is always covered by the deny of the-deny.",
					"Book.cost: warning: Nobody can reach this field: a deny covers every allow for it.");
		}
		else {
			result.is(1, "0 errors").lacks("Book.cost");
		}
	}

	private static String policy(String effect, String principal, String conditions, String under) {
		return "{'id': 'the-%s', 'principal': %s, 'conditions': {%s}, '%s': {'Book': {'fields': 'cost'%s}}}".formatted(
				effect, principal, (conditions != null) ? conditions : "", effect,
				(under != null) ? ", 'query': '" + under + "'" : "");
	}

	@Test
	void exceptionToAPatternIsFineButNotOneToAName() {
		String policy = "[" + BOOKS
				+ ", {'principal': 'staff', 'allow': {'Book': {'fields': %s}}, 'deny': {'Book': {'fields': 'cost'}}}]";
		withPolicies("check", policy.formatted("'*'")).lacks("This allow");
		withPolicies("check", policy.formatted("['cost', 'notes']")).is(1, "This allow has no effect on Book.cost:");
	}

}
