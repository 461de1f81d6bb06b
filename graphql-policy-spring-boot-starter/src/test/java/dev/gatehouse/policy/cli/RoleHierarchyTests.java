package dev.gatehouse.policy.cli;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

class RoleHierarchyTests extends CliFixture {

	private static final String OPTION = "--role-hierarchy";

	@ParameterizedTest
	@ValueSource(strings = { "ROLE_boss > ROLE_head > ROLE_staff", "boss>head\r\n\nhead > staff",
			"ROLE_boss > SCOPE_prices" })
	void callerHoldsWhatTheRoleIncludes(String hierarchy) {
		library("explain", "--field", "Book.cost", "--role", "boss").is(1, "DENY");
		library("explain", "--field", "Book.cost", "--role", "boss", OPTION, hierarchy).is(0, "Allowed by prices");
		library("test",
				file("t.json",
						"[{'caller': {'claims': {'roles': ['boss']}}, 'field': 'Book.cost', 'expect': 'allow'}]"),
				OPTION, "@" + file("roles.txt", hierarchy))
			.is(0, "1 passed");
	}

	@Test
	void itsRolesGetColumnsAndItsChangesShowInADiff() {
		assertThat(library("matrix", OPTION, "boss > staff", OPTION, "pupil > intern").out()).contains("role:boss",
				"role:pupil");
		run("diff", "-s", SCHEMA, POLICIES, POLICIES, OPTION, "boss > staff").is(0, "Nobody gains");
		run("diff", "-s", SCHEMA, POLICIES, POLICIES, OPTION, "boss > staff", "--old-role-hierarchy", "boss > pupil")
			.is(1, "+ role:boss gains Book.cost");
	}

	@Test
	void checkSeesThatADenyReachesTheRolesAbove() {
		String policies = """
				[{'principal': 'role:boss', 'allow': {'Book': {'fields': 'cost'}}},
				 {'principal': 'role:pupil', 'deny': {'Book': {'fields': 'cost'}}}]""";
		withPolicies("check", policies).lacks("This allow has no effect");
		withPolicies("check", policies, OPTION, "boss > pupil").is(1, "This allow has no effect on Book.cost");
	}

	@Test
	void hierarchyThatCannotBeReadIsAWrongCall() {
		library("check", OPTION, "boss, staff").is(2, "Expected a role hierarchy");
		library("check", OPTION, "boss >").is(2, "Expected a role hierarchy");
		library("check", OPTION, "a > b > a").is(2, "cycle");
		library("check", OPTION, "@none.txt").is(2, "No such file");
	}

}
