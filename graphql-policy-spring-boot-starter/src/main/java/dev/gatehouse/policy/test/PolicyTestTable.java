package dev.gatehouse.policy.test;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.caller.CallerReader;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.file.Policy;
import dev.gatehouse.policy.internal.file.PolicyFile;
import dev.gatehouse.policy.internal.load.PolicyStore;
import dev.gatehouse.policy.internal.review.MockCaller;
import dev.gatehouse.policy.internal.review.TableCase;
import dev.gatehouse.policy.internal.review.TableReader;
import org.junit.jupiter.api.DynamicTest;

import org.springframework.context.ApplicationContext;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.util.Assert;

/**
 * A JSON table of callers, fields and expected results, as the command line's
 * {@code test} reads it. Here it runs on the application's own schema, policies,
 * principals, conditions, role hierarchy, permission sources and clock.
 *
 * <pre class="code">
 * &#064;TestFactory
 * Stream&lt;DynamicTest&gt; policies(ApplicationContext context) {
 *     return PolicyTestTable.load(context, "classpath:policy-tests.json").tests();
 * }
 * </pre>
 */
public final class PolicyTestTable {

	private final PolicyTable table;

	private final CallerReader callers;

	private final List<TableCase> cases;

	private final Clock clock;

	private PolicyTestTable(PolicyTable table, CallerReader callers, List<TableCase> cases, Clock clock) {
		this.table = table;
		this.callers = callers;
		this.cases = cases;
		this.clock = clock;
	}

	/**
	 * Reads a table from a Spring resource location.
	 * @throws IllegalArgumentException if the table has mistakes or no tests, with the
	 * line of each problem
	 * @throws UncheckedIOException if it cannot be read
	 * @throws IllegalStateException if the context enforces no policies
	 */
	public static PolicyTestTable load(ApplicationContext context, String location) {
		// Under lazy initialization, only building the schema loads the policies.
		context.getBeansOfType(GraphQlSource.class);
		PolicyStore store = context.getBeanProvider(PolicyStore.class).getIfAvailable();
		Assert.state(store != null && store.isOpen(),
				"The context enforces no policies. Use @GraphQlTest or @SpringBootTest, with graphql.policy.enabled on.");
		PolicyTable table = store.current().table();
		CallerReader callers = context.getBean(CallerReader.class);
		Clock clock = context.getBeanProvider(Clock.class).getIfUnique(Clock::systemUTC);
		try (InputStream in = context.getResource(location).getInputStream()) {
			return new PolicyTestTable(table, callers, TableReader.read(PolicyFile.read(location, in), table), clock);
		}
		catch (IOException ex) {
			throw new UncheckedIOException("The policy test table " + location + " cannot be read", ex);
		}
	}

	/**
	 * One test for each caller and field of each entry, in file order. A failure explains
	 * the decision that came instead.
	 */
	public Stream<DynamicTest> tests() {
		return DynamicTest.stream(this.cases.stream(), TableCase::name, (test) -> {
			TableCase.Outcome outcome = run(test);
			if (!outcome.passed()) {
				throw new AssertionError(outcome.report(), outcome.decision().failure());
			}
		});
	}

	/**
	 * Runs the table, and returns the policies that applied in none of its tests: each by
	 * its id, or else its file and line, in file order.
	 */
	public List<String> unreachedPolicies() {
		return TableCase.unreached(this.table, this.cases.stream().map(this::run).toList())
			.stream()
			.map(Policy::label)
			.toList();
	}

	private TableCase.Outcome run(TableCase test) {
		Instant now = this.clock.instant();
		return test.run(this.table,
				(caller) -> (caller != null && Authentications.CARRY_CLAIMS)
						? this.callers.read(Authentications.of(caller, now))
						: this.callers.callerResolver().of(MockCaller.detailsOf(caller)),
				now);
	}

}
