package dev.gatehouse.benchmarks;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;

import graphql.ExecutionResult;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;

import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.graphql.ExecutionGraphQlService;

/**
 * Whole requests through {@link ExecutionGraphQlService}, parsing included. The named
 * pieces of work take turns, one short iteration each, so that a shared machine's changes
 * of speed fall on all of them alike. {@link Compare} sorts the iterations out again.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 20, time = 1)
@Measurement(iterations = 10, time = 1)
@Fork(value = 1, jvmArgs = { "-Xms1g", "-Xmx1g", "-XX:+UseSerialGC", "-XX:+AlwaysPreTouch" })
public class RequestBenchmark {

	/**
	 * Names from {@link Work}, joined by "+".
	 */
	@Param("ROWS_ALLOWED")
	public String work;

	/**
	 * Where to wait for each turn, if other JVMs run beside this one.
	 */
	@Param("0")
	public int batonPort;

	private final Deque<Running> queue = new ArrayDeque<>();

	private Running current;

	private @Nullable Baton baton;

	private int turns;

	@Setup
	public void start() throws IOException {
		for (String name : this.work.split("\\+", -1)) {
			Scenario scenario = Work.valueOf(name).scenario();
			ConfigurableApplicationContext context = scenario.application().start();
			this.queue.add(new Running(scenario, context, scenario.checkedService(context)));
		}
		this.baton = (this.batonPort != 0) ? Baton.at(this.batonPort) : null;
	}

	/**
	 * The first half of the warm-up sends short requests. Long ones are too few for the
	 * JIT to compile the code that runs once a request, as it would on a busy server.
	 */
	@Setup(Level.Iteration)
	public void takeTurn(BenchmarkParams parameters) throws IOException {
		if (this.baton != null && !this.baton.pass()) {
			throw new IllegalStateException("A JVM beside this one ended early");
		}
		Running next = this.queue.remove();
		this.queue.add(next);
		this.current = (this.turns++ < parameters.getWarmup().getCount() / 2)
				? new Running(next.scenario().shortened(), next.context(), next.service()) : next;
	}

	@TearDown
	public void checkAgainAndStop() throws IOException {
		for (Running running : this.queue) {
			running.scenario().check(running.service());
			running.context().close();
		}
		if (this.baton != null) {
			this.baton.close();
		}
	}

	@Benchmark
	public ExecutionResult request() {
		return this.current.scenario().execute(this.current.service());
	}

	private record Running(Scenario scenario, ConfigurableApplicationContext context, ExecutionGraphQlService service) {
	}

}
