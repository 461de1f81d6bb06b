package dev.gatehouse.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.gatehouse.benchmarks.Measured.Turn;

/**
 * Runs the comparisons and writes the chart, its table and the whole table. Each round
 * measures every suite in new JVMs, with its work in a new order.
 */
public final class Compare {

	private Compare() {
	}

	public static void main(String[] args) throws Exception {
		if (args.length < 2 || args.length > 3 || !args[0].matches("[1-9][0-9]?")) {
			System.err.println("Usage: java -jar benchmarks.jar ROUNDS OUTPUT_FOLDER [REGEX_ON_WORK_AND_FORKS]");
			System.exit(2);
		}
		Pattern only = Pattern.compile((args.length > 2) ? args[2] : "");
		if (!TicketDatabase.isAvailable()) {
			System.err.println("Leaving out the work on PostgreSQL. Run this through .ci/services to measure it.");
		}
		List<Measured> rows = Comparison.all()
			.stream()
			.filter((comparison) -> only.matcher(comparison.work() + " " + comparison.forks()).find())
			.filter((comparison) -> TicketDatabase.isAvailable() || !comparison.needsDatabase())
			.map(Measured::new)
			.toList();
		Collection<List<Measured>> suites = rows.stream()
			.collect(Collectors.groupingBy((row) -> row.comparison().suite(), LinkedHashMap::new, Collectors.toList()))
			.values();
		Path folder = Files.createDirectories(Path.of(args[1]));
		Random order = new Random(1);
		for (int round = 1; round <= Integer.parseInt(args[0]); round++) {
			for (List<Measured> suite : suites) {
				measure(suite, order);
			}
			String table = table(rows);
			Files.writeString(folder.resolve("performance.md"),
					table(rows.stream().filter((row) -> row.comparison().isHeadline()).toList()) + "\n" + table);
			Files.writeString(folder.resolve("performance.svg"), Chart.of(rows));
			System.out.println("After round " + round + ":\n" + table);
		}
	}

	private static String table(List<Measured> rows) {
		return rows.stream().map(Measured::row).collect(Collectors.joining("", Measured.HEADER, ""));
	}

	private static void measure(List<Measured> suite, Random order) throws Exception {
		List<String> work = new ArrayList<>(suite.stream()
			.map(Measured::comparison)
			.flatMap((comparison) -> Stream.of(comparison.baseline(), comparison.work()))
			.distinct()
			.toList());
		Collections.shuffle(work, order);
		Map<String, List<Turn>> turns = suite.get(0).comparison().forks().measure(work);
		suite.forEach((row) -> row.addFork(turns));
	}

}
