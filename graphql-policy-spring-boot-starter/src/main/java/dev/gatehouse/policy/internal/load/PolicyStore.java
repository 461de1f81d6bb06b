package dev.gatehouse.policy.internal.load;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.compile.Compilation;
import dev.gatehouse.policy.internal.compile.Extensions;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.compile.InvalidPolicyException;
import dev.gatehouse.policy.internal.compile.PolicyCompiler;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.file.PolicyFile;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Problem;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Holds the policies in force, and swaps them whole when their files change. */
public final class PolicyStore implements AutoCloseable {

	private static final Log logger = LogFactory.getLog(PolicyStore.class);

	private final PolicyLocations locations;

	private final Supplier<Extensions> extensions;

	private final Clock clock;

	private final List<Problem> startupWarnings = new CopyOnWriteArrayList<>();

	private volatile @Nullable PolicyVersion current;

	private volatile @Nullable String reloadFailure;

	private @Nullable InvalidPolicyException rejection;

	private @Nullable String rejectedId;

	private @Nullable ScheduledExecutorService poller;

	public PolicyStore(PolicyLocations locations, Supplier<Extensions> extensions, Clock clock) {
		this.locations = locations;
		this.extensions = extensions;
		this.clock = clock;
	}

	private static Thread daemon(Runnable task) {
		Thread thread = new Thread(task, "graphql-policy-reload");
		thread.setDaemon(true);
		return thread;
	}

	/** Loads the first version, or throws; then polls if the properties ask for that. */
	@SuppressWarnings("FutureReturnValueIgnored")
	public synchronized void open(GuardedSchema schema) {
		if (this.current != null) {
			throw new InvalidPolicyException("GraphQlSource",
					"The policies are already bound to a schema. Build one GraphQlSource, once. With DGS, set dgs.reload=false.");
		}
		PolicyVersion version = compile(schema, this.locations.read(),
				this.extensions.get().withReturnedClasses(ReturnedClasses.in(schema.schema())));
		announce(version, List.of());
		Duration interval = schema.properties().getReloadInterval();
		if (interval != null && !interval.isZero()) {
			this.poller = Executors.newSingleThreadScheduledExecutor(PolicyStore::daemon);
			this.poller.scheduleWithFixedDelay(this::reload, interval.toNanos(), interval.toNanos(),
					TimeUnit.NANOSECONDS);
		}
	}

	/** Whether a schema has been built with the starter. */
	public boolean isOpen() {
		return this.current != null;
	}

	/** The version in force; throws until a schema has been built. */
	public PolicyVersion current() {
		PolicyVersion version = this.current;
		if (version == null) {
			throw new IllegalStateException("No policies are loaded, because no GraphQlSource has been built yet");
		}
		return version;
	}

	/**
	 * Why the files as they now are could not be loaded, or null if they are in force.
	 */
	public @Nullable String reloadFailure() {
		return this.reloadFailure;
	}

	/** Takes changed files into force if they are good. Never throws. */
	public synchronized void reload() {
		try {
			swapIfChanged(current());
			this.reloadFailure = null;
		}
		catch (Throwable ex) {
			// Anything that got out would end the polling without a word.
			boolean expected = ex instanceof InvalidPolicyException;
			String failure = expected ? String.valueOf(ex.getMessage()) : ex.toString();
			if (!failure.equals(this.reloadFailure)) {
				logger.error("Keeping the last good policies. " + failure, expected ? null : ex);
			}
			this.reloadFailure = failure;
		}
	}

	private void swapIfChanged(PolicyVersion old) {
		List<PolicyFile> files = this.locations.read();
		String id = PolicyFile.version(files);
		if (id.equals(old.id())) {
			return;
		}
		requireAll(old.files(), files);
		if (id.equals(this.rejectedId) && this.rejection != null) {
			throw this.rejection;
		}
		PolicyVersion version;
		try {
			version = compile(old.table().schema(), files, old.table().extensions());
		}
		catch (InvalidPolicyException ex) {
			this.rejectedId = id;
			this.rejection = ex;
			throw ex;
		}
		// Files read while they were being replaced could be half old and half new.
		if (id.equals(PolicyFile.version(this.locations.read()))) {
			announce(version, old.warnings());
		}
	}

	// Under a wildcard, a file of deny rules could otherwise vanish unnoticed.
	private static void requireAll(List<String> before, List<PolicyFile> files) {
		List<String> present = new ArrayList<>(files.stream().map((file) -> baseName(file.name())).toList());
		for (String name : before) {
			if (!present.remove(baseName(name))) {
				throw new InvalidPolicyException(name,
						"The file is missing. To drop its policies without a restart, leave [] in it.");
			}
		}
	}

	private static String baseName(String path) {
		return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
	}

	private PolicyVersion compile(GuardedSchema schema, List<PolicyFile> files, Extensions beans) {
		Compilation compilation = PolicyCompiler.compile(schema, files, beans);
		PolicyTable table = compilation.orThrow();
		refuseIfStrict(schema, compilation.warnings());
		return new PolicyVersion(table, PolicyFile.version(files), this.clock.instant(),
				files.stream().map(PolicyFile::name).toList(), compilation.warnings());
	}

	private void announce(PolicyVersion version, List<Problem> knownWarnings) {
		this.current = version;
		logger.info("Loaded " + version.table().policies().size() + " GraphQL policies, version " + version.id()
				+ ", from " + version.files());
		Set<Problem> warnings = new LinkedHashSet<>(version.warnings());
		knownWarnings.forEach(warnings::remove);
		log(warnings);
	}

	/**
	 * Reports warnings that start-up finds outside the policy files.
	 * @throws InvalidPolicyException if there are any, and the properties say strict
	 */
	public void warn(List<Problem> warnings) {
		refuseIfStrict(current().table().schema(), warnings);
		this.startupWarnings.addAll(warnings);
		log(warnings);
	}

	/** The warnings about the version in force, and then those given to {@link #warn}. */
	public List<Problem> warnings() {
		return Stream.concat(current().warnings().stream(), this.startupWarnings.stream()).toList();
	}

	private static void refuseIfStrict(GuardedSchema schema, List<Problem> warnings) {
		if (schema.properties().isStrict() && !warnings.isEmpty()) {
			List<Problem> problems = new ArrayList<>(warnings);
			problems.add(new Problem(Position.of("graphql.policy.strict"), "It makes errors of the warnings above."));
			throw new InvalidPolicyException(problems);
		}
	}

	private static void log(Collection<Problem> warnings) {
		if (!warnings.isEmpty()) {
			logger.warn(warnings.stream()
				.map((warning) -> "\n  " + warning)
				.collect(Collectors.joining("", "GraphQL policy warnings:", "")));
		}
	}

	@Override
	public synchronized void close() {
		if (this.poller != null) {
			this.poller.shutdownNow();
		}
	}

}
