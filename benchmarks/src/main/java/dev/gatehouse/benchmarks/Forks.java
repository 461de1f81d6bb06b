package dev.gatehouse.benchmarks;

import java.io.IOException;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

import dev.gatehouse.benchmarks.Measured.Turn;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The ways to spread pieces of work over forked JVMs. Each gives the turns of every
 * piece, by its name.
 */
enum Forks {

	/**
	 * All take turns in one JVM, and so share the JIT's luck and its profile.
	 */
	TOGETHER,

	/**
	 * Each has a JVM of its own, and the JVMs take turns.
	 */
	APART,

	/**
	 * Each turn is one start in a new JVM.
	 */
	COLD;

	private static final TimeValue TURN = TimeValue.milliseconds(50);

	private static final int WARM_UP_TURNS = 400;

	private static final int MEASURED_TURNS_EACH = 40;

	private static final int COLD_STARTS_EACH = 4;

	static {
		// JMH would refuse to run beside itself.
		System.setProperty("jmh.ignoreLock", "true");
	}

	Map<String, List<Turn>> measure(List<String> work) throws Exception {
		return switch (this) {
			case TOGETHER -> together(work);
			case APART -> apart(work);
			case COLD -> cold(work);
		};
	}

	private static Map<String, List<Turn>> together(List<String> work) throws RunnerException {
		List<Turn> all = run(requests(work));
		Map<String, List<Turn>> turns = new HashMap<>();
		for (int i = 0; i < all.size(); i++) {
			turns.computeIfAbsent(work.get((warmUpTurns(work) + i) % work.size()), (name) -> new ArrayList<>())
				.add(all.get(i));
		}
		return turns;
	}

	private static Map<String, List<Turn>> apart(List<String> work)
			throws IOException, InterruptedException, ExecutionException {
		List<ServerSocket> places = new ArrayList<>();
		List<FutureTask<List<Turn>>> forks = new ArrayList<>();
		try {
			for (String name : work) {
				ServerSocket place = Baton.place();
				places.add(place);
				FutureTask<List<Turn>> fork = new FutureTask<>(
						() -> run(requests(List.of(name)).param("batonPort", String.valueOf(place.getLocalPort()))));
				forks.add(fork);
				new Thread(fork, name).start();
			}
			Baton.passAround(places);
		}
		finally {
			for (ServerSocket place : places) {
				place.close();
			}
		}
		Map<String, List<Turn>> turns = new HashMap<>();
		for (int i = 0; i < work.size(); i++) {
			turns.put(work.get(i), forks.get(i).get());
		}
		return turns;
	}

	private static Map<String, List<Turn>> cold(List<String> work) throws RunnerException {
		Map<String, List<Turn>> turns = new HashMap<>();
		for (int i = 0; i < COLD_STARTS_EACH; i++) {
			for (String name : work) {
				turns.computeIfAbsent(name, (key) -> new ArrayList<>())
					.addAll(run(new OptionsBuilder().include("StartupBenchmark").param("work", name)));
			}
		}
		return turns;
	}

	private static ChainedOptionsBuilder requests(List<String> work) {
		return new OptionsBuilder().include("RequestBenchmark")
			.param("work", String.join("+", work))
			.warmupTime(TURN)
			.warmupIterations(warmUpTurns(work))
			.measurementTime(TURN)
			.measurementIterations(MEASURED_TURNS_EACH * work.size());
	}

	/** A request that waits for the database gives the JIT few calls a second. */
	private static int warmUpTurns(List<String> work) {
		return Work.valueOf(work.get(0)).needsDatabase() ? 3 * WARM_UP_TURNS : WARM_UP_TURNS;
	}

	private static List<Turn> run(ChainedOptionsBuilder options) throws RunnerException {
		return new Runner(
				options.addProfiler(GCProfiler.class).shouldFailOnError(true).verbosity(VerboseMode.SILENT).build())
			.runSingle()
			.getBenchmarkResults()
			.stream()
			.flatMap((fork) -> fork.getIterationResults().stream())
			.map(Forks::turn)
			.toList();
	}

	private static Turn turn(IterationResult iteration) {
		return new Turn(iteration.getPrimaryResult().getScore(),
				Objects.requireNonNull(iteration.getSecondaryResults().get("gc.alloc.rate.norm")).getScore());
	}

}
