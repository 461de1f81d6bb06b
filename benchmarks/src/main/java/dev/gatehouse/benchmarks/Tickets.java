package dev.gatehouse.benchmarks;

import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

import dev.gatehouse.benchmarks.TicketDatabase.Ticket;
import dev.gatehouse.benchmarks.TicketDatabase.TicketRepository;
import dev.gatehouse.policy.AllowedRows;

import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.Transactional;

/**
 * Queries and mutations over rows in PostgreSQL, of which the caller owns a thousand.
 */
final class Tickets {

	private static final String SCHEMA = """
			type Query { tickets: TicketPage }
			type Mutation {
			  close(ids: [ID!]! @rowId(type: "Ticket", action: "update")): Int
			  rename(id: ID! @rowId(type: "Ticket", action: "update"), title: String!): Ticket
			}
			type TicketPage { content: [Ticket] totalElements: Int }
			type Ticket @rowPolicy { id: ID title: String owner: String }
			""";

	private static final PageRequest FIRST_PAGE = PageRequest.of(0, 20, Sort.by("id"));

	private Tickets() {
	}

	static Application byHand(int rows) {
		return new Application(SCHEMA.replaceAll("@row\\w+(\\(.*?\\))?", ""), TicketDatabase.class, CheckedByHand.class)
			.with("tickets.rows", rows);
	}

	static Application gatehouse(int rows) {
		return new Application(SCHEMA, TicketDatabase.class, Unchecked.class).with("tickets.rows", rows)
			.withStarters("""
					[{"principal": "authenticated", "allow": {"query": {"fields": "*"}, "mutation": {"fields": "*"}}},
					 {"principal": "authenticated", "conditions": {"where": {"owner": {"$claim": "sub"}}},
					  "allow": {"Ticket": {"rows": ["read", "update"]}}}]""");
	}

	static Scenario page(Application application) {
		List<?> content = ownIds(20).stream()
			.map((id) -> Map.of("id", id, "title", "Title " + id, "owner", Scenario.CALLER))
			.toList();
		return new Scenario(application, "{ tickets { content { id title owner } totalElements } }", Map.of(), Scenario
			.answers(Map.of("tickets", Map.of("content", content, "totalElements", TicketDatabase.OWN)), 0));
	}

	/**
	 * The resolver needs only the ids, for one bulk update.
	 */
	static Scenario close(Application application, int count) {
		return new Scenario(application, "mutation($ids: [ID!]!) { close(ids: $ids) }", Map.of("ids", ownIds(count)),
				Scenario.answers(Map.of("close", count), 0));
	}

	/**
	 * The resolver loads the row in any case, so a check by hand costs it no statement.
	 */
	static Scenario rename(Application application) {
		String id = ownIds(1).get(0);
		return new Scenario(application,
				"mutation($id: ID!, $title: String!) { rename(id: $id, title: $title) { id } }",
				Map.of("id", id, "title", "Title " + id), Scenario.answers(Map.of("rename", Map.of("id", id)), 0));
	}

	private static List<String> ownIds(int count) {
		return LongStream.rangeClosed(1, count).mapToObj((i) -> String.valueOf(i * TicketDatabase.STRIDE)).toList();
	}

	@Controller
	static class Unchecked {

		private final TicketRepository tickets;

		Unchecked(TicketRepository tickets) {
			this.tickets = tickets;
		}

		@QueryMapping
		public Page<Ticket> tickets(@AllowedRows Specification<Ticket> allowed) {
			return this.tickets.findAll(allowed, FIRST_PAGE);
		}

		@MutationMapping
		@Transactional
		public int close(@Argument Set<Long> ids) {
			return this.tickets.close(ids);
		}

		@MutationMapping
		@Transactional
		public Ticket rename(@Argument long id, @Argument String title) {
			return this.tickets.findById(id).orElseThrow().rename(title);
		}

	}

	@Controller
	static class CheckedByHand {

		private final TicketRepository tickets;

		CheckedByHand(TicketRepository tickets) {
			this.tickets = tickets;
		}

		@QueryMapping
		public Page<Ticket> tickets(Principal caller) {
			Specification<Ticket> own = (root, query, builder) -> builder.equal(root.get("owner"), caller.getName());
			return this.tickets.findAll(own, FIRST_PAGE);
		}

		@MutationMapping
		@Transactional
		public int close(@Argument Set<Long> ids, Principal caller) {
			if (this.tickets.findAllById(ids).stream().filter((ticket) -> owns(caller, ticket)).count() < ids.size()) {
				throw new AccessDeniedException("Forbidden");
			}
			return this.tickets.close(ids);
		}

		@MutationMapping
		@Transactional
		public Ticket rename(@Argument long id, @Argument String title, Principal caller) {
			return this.tickets.findById(id)
				.filter((ticket) -> owns(caller, ticket))
				.orElseThrow(() -> new AccessDeniedException("Forbidden"))
				.rename(title);
		}

		private static boolean owns(Principal caller, Ticket ticket) {
			return ticket.getOwner().equals(caller.getName());
		}

	}

}
