package dev.gatehouse.policy.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.decide.CallerResolver;
import dev.gatehouse.policy.internal.file.Text;
import dev.gatehouse.policy.internal.review.BadInputException;
import dev.gatehouse.policy.internal.review.PolicySetup;

import org.springframework.security.access.hierarchicalroles.CycleInRoleHierarchyException;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.core.authority.AuthorityUtils;

/**
 * A role hierarchy as Spring Security writes it, {@code ROLE_admin > ROLE_editor}. If no
 * name has the prefix, all are taken for roles.
 */
final class RoleHierarchyOption {

	private static final String PREFIX = "ROLE_";

	private final List<List<String>> chains = new ArrayList<>();

	/** Each value holds lines, or names a file of them as {@code @file}. */
	RoleHierarchyOption(List<String> values) {
		for (String value : values) {
			String text = value.startsWith("@") ? InputFiles.text(Path.of(value.substring(1))) : value;
			text.replace("\uFEFF", "").lines().filter((line) -> !line.isBlank()).forEach(this::add);
		}
		if (names().noneMatch((name) -> name.startsWith(PREFIX))) {
			this.chains.replaceAll((chain) -> chain.stream().map(PREFIX::concat).toList());
		}
	}

	// Spring Security would pass over a line that it cannot read.
	private void add(String line) {
		List<String> chain = Stream.of(line.split(">", -1)).map(String::strip).toList();
		if (chain.size() < 2 || chain.contains("")) {
			throw new BadInputException(
					"Expected a role hierarchy such as \"ROLE_admin > ROLE_editor\", not " + Text.quote(line) + ".");
		}
		this.chains.add(chain);
	}

	PolicySetup applyTo(PolicyTable table) {
		RoleHierarchy hierarchy = hierarchy();
		return new PolicySetup(table, new CallerResolver(table.schema().properties(),
				(held) -> AuthorityUtils.authorityListToSet(
						hierarchy.getReachableGrantedAuthorities(AuthorityUtils.createAuthorityList(held))),
				List.of()),
				names().filter((name) -> name.startsWith(PREFIX))
					.map((name) -> name.substring(PREFIX.length()))
					.collect(Collectors.toSet()));
	}

	private RoleHierarchy hierarchy() {
		try {
			return RoleHierarchyImpl.fromHierarchy(
					this.chains.stream().map((chain) -> String.join(" > ", chain)).collect(Collectors.joining("\n")));
		}
		catch (CycleInRoleHierarchyException ex) {
			throw new BadInputException("The role hierarchy has a cycle: a role includes itself.");
		}
	}

	private Stream<String> names() {
		return this.chains.stream().flatMap(List::stream);
	}

}
