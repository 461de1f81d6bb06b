package dev.gatehouse.policy.scenario;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.gatehouse.policy.ClaimSource;
import dev.gatehouse.policy.PolicyCondition;
import dev.gatehouse.policy.model.Signed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import reactor.core.publisher.Mono;

import org.springframework.aop.framework.ProxyFactory;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.data.projection.SpelAwareProxyProjectionFactory;

import static org.assertj.core.api.Assertions.assertThat;

/** Conditions on a field's parent and on its arguments, and the claims that they read. */
@ExtendWith(OutputCaptureExtension.class)
class WhereTests extends Scenario {

	private static final String SCHEMA = """
			type Query { papers: [Paper] search(deleted: Boolean = false, in: [Line!]): Int }
			type Paper { review: String @policy }
			input Line { user: ID, size: Size = SMALL }
			enum Size { SMALL LARGE }
			""";

	private static final String ALL_REVIEWS = reviews("allow", "{}");

	private static String reviews(String effect, String conditions) {
		return "{'principal': 'anyone', 'conditions': " + conditions + ", '" + effect
				+ "': {'Paper': {'fields': 'review'}}}";
	}

	private static String search(String conditions) {
		return "{'principal': 'anyone', 'conditions': " + conditions + ", 'allow': {'query': {'fields': 'search'}}}";
	}

	private TestApp papers(List<?> papers, String... policies) {
		return app(SCHEMA, OPEN_QUERIES, String.join(",", policies)).data("Query.papers", papers)
			.data("Paper.review", "R");
	}

	@Test
	void denyOnTheAuthorHoldsHoweverTheObjectKeepsIt() {
		record Plain(String author) {
		}
		record Wrapped(Optional<String> author) {
		}
		Object projection = new SpelAwareProxyProjectionFactory().createProjection(Authored.class,
				Map.of("author", "ann"));
		List<Object> papers = List.of(new Base(), new Derived(), new Plain("ann"), new Wrapped(Optional.of("ann")),
				Map.of("author", "ann"), projection, (Authored) () -> "ann",
				new ProxyFactory(new WithGetter()).getProxy(), new WithPublicField(),
				new SpelAwareProxyProjectionFactory().createProjection(Titled.class, new Derived()));
		TestApp app = papers(papers, ALL_REVIEWS).start();
		for (String condition : List.of("{'owner': {'property': 'author'}}",
				"{'where': {'author': {'$caller': 'name'}}}")) {
			app.reload(list(OPEN_QUERIES, ALL_REVIEWS, reviews("deny", condition)));
			assertThat(app.run(token("{}"), "{papers{review}}").data()).doesNotContain("review=R")
				.contains("review=null");
			assertThat(app.run(token("{'sub': 'bob'}"), "{papers{review}}").errors()).isEmpty();
		}
	}

	@Test
	void propertyThatCannotBeReadDeniesAndIsLogged(CapturedOutput output) {
		Authored broken = () -> {
			throw new IllegalStateException("no author today");
		};
		TestApp app = papers(List.of(), ALL_REVIEWS, reviews("deny", "{'owner': {'property': 'author'}}"))
			.fetcher("Query.papers",
					(environment) -> List.of(environment.getField().getAlias().equals("a") ? broken
							: environment.getField().getAlias().equals("b") ? new ProxyFactory(new Derived()).getProxy()
									: "text"))
			.start();
		Stream.of("a", "b", "c")
			.forEach((alias) -> app.run(token("{'sub': 'bob'}"), "{" + alias + ": papers{review}}")
				.is("{" + alias + "=[{review=null}]}", "FIELD_NOT_ALLOWED " + alias + ".0.review"));
		assertThat(output).contains("no author today", "java.lang.String has no property \"author\"");
	}

	@Test
	void valueThatCannotBeSeenNeverSwitchesADenyOff() {
		List<Object> papers = List.of(new ProxyFactory(new WithFinalGetter()).getProxy(),
				new ProxyFactory(new WithPrivateGetter()).getProxy(),
				new ProxyFactory(new WithForeignGetter()).getProxy(),
				Map.of("author", CompletableFuture.completedFuture("ann")), Map.of("author", Mono.just("ann")),
				Map.of("author", (Supplier<String>) () -> "ann"), Map.of("author", new Derived()));
		TestApp app = papers(papers, ALL_REVIEWS).start();
		for (String condition : List.of("{'owner': {'property': 'author'}}",
				"{'where': {'author': {'$caller': 'name'}}}")) {
			app.reload(list(OPEN_QUERIES, ALL_REVIEWS, reviews("deny", condition)));
			assertThat(app.run(token("{}"), "{papers{review}}").errors()).as(condition).hasSameSizeAs(papers);
		}
	}

	@Test
	void addedClaimMayBeAnOptionalOrAnArray() {
		papers(List.of(Map.of("tenant", 1, "team", 5), Map.of("tenant", 1, "team", 6)),
				reviews("allow", "{'where': {'tenant': {'$claim': 'tid'}, 'team': {'$claim': 'teams'}}}"))
			.bean(ClaimSource.class, (caller) -> Map.of("tid", Optional.empty(), "teams", new long[] { 4, 5 }))
			.bean(ClaimSource.class, (caller) -> Map.of("tid", Optional.of(1)))
			.start()
			.run(user("ann"), "{papers{review}}")
			.is("{papers=[{review=R}, {review=null}]}", "FIELD_NOT_ALLOWED papers.1.review");
	}

	@Test
	void logSaysOnceWhyASessionLoginMatchesNoClaim(CapturedOutput output) {
		TestApp app = papers(List.of(Map.of("tenant", 1)), reviews("allow", "{'where': {'tenant': {'$claim': 'tid'}}}"))
			.start();
		app.run(token("{}"), "{papers{review}}");
		app.run(NOBODY, "{papers{review}}");
		assertThat(output).doesNotContain("cannot match");
		app.run(user("ann"), "{papers{review}}");
		app.run(user("bob"), "{papers{review}}");
		assertThat(output.getAll()).containsOnlyOnce("The condition \"$claim\" cannot match");
	}

	@Test
	void argumentsAreTestedWithTheirDefaultsInLiteralsAndVariables() {
		TestApp app = app(SCHEMA,
				search("""
						{'where_argument': {'deleted': false, 'in': {'$every': {'user': {'$claim': 'uid'}, 'size': 'SMALL'}}}}"""))
			.data("Query.search", 1)
			.start();
		String query = "query($d: Boolean, $in: [Line!]) {search(deleted: $d, in: $in)}";
		app.run(NOBODY, "{search}").is("{search=1}");
		app.run(token("{'uid': 7}"), "{search(in: {user: 7})}").is("{search=1}");
		app.run(token("{'uid': 7}"), query, Map.of("in", List.of(Map.of("user", "7")))).is("{search=1}");
		for (String arguments : List.of("deleted: true", "deleted: null", "in: [{user: 7}, {user: 8}]", "in: {}",
				"in: {user: 7, size: LARGE}")) {
			app.run(token("{'uid': 7}"), "{search(" + arguments + ")}").is("{search=null}", "QUERY_NOT_ALLOWED search");
		}
		app.run(token("{'uid': 7}"), query, Map.of("d", true)).is("{search=null}", "QUERY_NOT_ALLOWED search");
	}

	@Test
	void argumentsThatFailKeepAMutationAndASubscriptionFromRunning() {
		TestApp app = app("""
				type Query { a: Int }
				type Mutation { pay(input: Payment!): Int }
				type Subscription { paid(input: Payment!): Int }
				input Payment { amount: Float!, note: String, urgent: Boolean = true }
				""", """
				{'principal': 'anyone', 'allow': {'mutation': {'fields': '*'}, 'subscription': {'fields': '*'}},
				 'conditions': {'where_argument': {'input.amount': {'$gt': 0, '$lte': {'$claim': 'limit'}}},
				   'not': {'where_argument': {'input.urgent': true, 'input.note': null}}}}""").data("Mutation.pay", 1)
			.data("Subscription.paid", Mono.just(1))
			.start();
		for (String input : List.of("amount: 0, urgent: false", "amount: 10.5, urgent: false", "amount: 1")) {
			app.run(token("{'limit': 10}"), "mutation {pay(input: {" + input + "})}")
				.is("{pay=null}", "QUERY_NOT_ALLOWED pay");
			assertThat(app.run(token("{'limit': 10}"), "subscription {paid(input: {" + input + "})}").errors())
				.containsExactly("QUERY_NOT_ALLOWED paid");
		}
		assertThat(app.calls).isEmpty();
		app.run(token("{'limit': 10}"), "mutation {pay(input: {amount: 10, note: \"rent\"})}").is("{pay=1}");
	}

	@Test
	void whereOnARootFieldWarnsAndDenies(CapturedOutput output) {
		app(SCHEMA, search("{'not': {'where': {'secret': true}}}")).data("Query.search", 1)
			.start()
			.run(user("ann"), "{search}")
			.is("{search=null}", "QUERY_NOT_ALLOWED search");
		assertThat(output).contains("A field of Query has no parent object");
	}

	@Test
	void claimSourceIsAskedOnceWhenNeededAndNeverOverridesTheToken() {
		AtomicInteger asked = new AtomicInteger();
		TestApp app = papers(List.of(Map.of("tenant", 1), Map.of("tenant", 2)),
				reviews("allow",
						"{'where': {'tenant': {'$claim': 'tid'}}, 'owner': {'property': 'tenant', 'claim': 'tid'}}"))
			.bean(ClaimSource.class, (caller) -> {
				asked.incrementAndGet();
				return (caller.claim("tid") == null) ? Map.of("tid", 1) : Map.of();
			})
			.bean(ClaimSource.class, (caller) -> Map.of("tid", 3))
			.start();
		app.run(user("ann"), "{papers{__typename}}");
		app.run(token("{'tid': 2}"), "{papers{review}}")
			.is("{papers=[{review=null}, {review=R}]}", "FIELD_NOT_ALLOWED papers.0.review");
		assertThat(app.run(NOBODY, "{papers{review}}").errors()).hasSize(2);
		assertThat(asked).hasValue(0);
		app.run(user("ann"), "{papers{review}}")
			.is("{papers=[{review=R}, {review=null}]}", "FIELD_NOT_ALLOWED papers.1.review");
		assertThat(asked).hasValue(1);
	}

	@Test
	void addedClaimsServeEveryConditionButGiveNoRole() {
		TestApp app = papers(List.of(Map.of()), reviews("allow", """
				{'claim': {'name': '/org/units', 'includes': 'a'}, 'is_claim_present': 'org', 'inOrg': true,
				 'not': {'principals': 'role:admin'}}"""))
			.bean(ClaimSource.class, (caller) -> Map.of("org", Map.of("units", List.of("a")), "roles", "admin"))
			.bean(PolicyCondition.class,
					PolicyCondition.ofCaller("inOrg", (caller, value) -> caller.claim("org") != null))
			.start();
		app.run(user("ann"), "{papers{review}}").is("{papers=[{review=R}]}");
		app.run(token("{'org': {}}"), "{papers{review}}")
			.is("{papers=[{review=null}]}", "FIELD_NOT_ALLOWED papers.0.review");
	}

	@Test
	void failingClaimSourceDeniesAndIsNotAskedAgain(CapturedOutput output) {
		AtomicInteger asked = new AtomicInteger();
		papers(List.of(Map.of()), ALL_REVIEWS, reviews("deny", "{'is_claim_present': 'banned'}"),
				search("{'is_claim_present': 'banned'}").replace("allow", "deny"))
			.bean(ClaimSource.class, (caller) -> {
				throw new IllegalStateException("table is gone " + asked.incrementAndGet());
			})
			.start()
			.run(user("ann"), "{search papers{review}}")
			.is("{search=null, papers=[{review=null}]}", "QUERY_NOT_ALLOWED search",
					"FIELD_NOT_ALLOWED papers.0.review");
		assertThat(output).contains("table is gone 1");
		assertThat(asked).hasValue(1);
	}

	@Test
	void beanNamedWhereKeepsItsMeaningWithAWarning(CapturedOutput output) {
		papers(List.of(Map.of()), reviews("allow", "{'where': 'office'}"))
			.bean(PolicyCondition.class, PolicyCondition.ofCaller("where", (caller, place) -> place.equals("office")))
			.start()
			.run(NOBODY, "{papers{review}}")
			.is("{papers=[{review=R}]}");
		assertThat(output).contains("PolicyCondition \"where\": The bean keeps its meaning");
	}

	public interface Authored {

		String getAuthor();

	}

	static class Base {

		private final String author = String.valueOf("ann");

	}

	static class Derived extends Base {

	}

	public interface Titled {

		String getTitle();

	}

	static class WithPublicField {

		public String author = "ann";

	}

	static class WithFinalGetter extends Base {

		public final String getAuthor() {
			return super.author;
		}

	}

	static class WithForeignGetter extends Signed {

	}

	static class WithPrivateGetter extends Base {

		private String getAuthor() {
			return super.author;
		}

	}

	static class WithGetter extends Base {

		public String getAuthor() {
			return "ann";
		}

	}

}
