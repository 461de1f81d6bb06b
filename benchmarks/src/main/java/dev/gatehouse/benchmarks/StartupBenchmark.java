package dev.gatehouse.benchmarks;

import java.util.Collections;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

import org.springframework.context.ConfigurableApplicationContext;

/**
 * A cold start with 2,000 types and 10,000 policies. Of the types, 1,500 are objects with
 * a guarded field and 500 are inputs with two directives.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgs = { "-Xms1g", "-Xmx1g", "-XX:+UseSerialGC" })
public class StartupBenchmark {

	@Param({ "STARTUP_STOCK", "STARTUP" })
	public String work;

	private Scenario scenario;

	private @Nullable ConfigurableApplicationContext context;

	@Setup
	public void writeFiles() {
		boolean starters = this.work.equals("STARTUP");
		Application application = new Application(schema());
		// Made for stock too, so that the JIT is as busy in both when the clock starts.
		String policies = policies();
		if (starters) {
			application.withStarters(policies);
		}
		// Only the starters refuse the root field, which shows that they were loaded.
		this.scenario = new Scenario(application, "{ item0(input: {name: \"a\"}) { id } }", Map.of(),
				Scenario.answers(Collections.singletonMap("item0", null), starters ? 1 : 0));
	}

	@Benchmark
	public void start() {
		this.context = this.scenario.application().start();
	}

	@TearDown
	public void checkAndStop() {
		if (this.context != null) {
			this.scenario.checkedService(this.context);
			this.context.close();
		}
	}

	private static String schema() {
		return """
				directive @policy on FIELD_DEFINITION | OBJECT | INTERFACE | ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | ENUM_VALUE
				directive @Size(min: Int = 0, max: Int = 2147483647) on ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION
				directive @Min(value: Int! = 0) on ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION
				"""
				+ "type Query {" + repeat(1500, "\n", (i) -> "item" + i + "(input: Input" + (i % 500) + "): Item" + i)
				+ "}\n"
				+ repeat(1500, "\n",
						(i) -> "type Item" + i + " { id: ID name: String note: String count: Int cost: Int @policy }")
				+ repeat(500, "\n", (i) -> "input Input" + i
						+ " { name: String @Size(max: 40) count: Int @Min(value: 1) note: String }");
	}

	private static String policies() {
		// A format string would leave the JIT compiling regular expressions.
		return "[" + repeat(10_000, ",\n",
				(i) -> "{\"principal\": [\"role:team" + i + "\"], \"allow\": {\"query\": {\"fields\": [\"item"
						+ (i % 1500) + "\"]}, \"Item" + (i % 1500) + "\": {\"fields\": [\"cost\"]}}}")
				+ "]";
	}

	private static String repeat(int times, String separator, IntFunction<String> part) {
		return IntStream.range(0, times).mapToObj(part).collect(Collectors.joining(separator));
	}

}
