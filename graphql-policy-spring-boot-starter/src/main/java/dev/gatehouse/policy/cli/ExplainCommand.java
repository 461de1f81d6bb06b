package dev.gatehouse.policy.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.ResolvedCaller;
import dev.gatehouse.policy.internal.file.Text;
import dev.gatehouse.policy.internal.review.BadInputException;
import dev.gatehouse.policy.internal.review.Explanation;
import dev.gatehouse.policy.internal.review.FieldQuestion;
import dev.gatehouse.policy.internal.review.MockCaller;
import dev.gatehouse.policy.internal.review.OperationExplanation;
import dev.gatehouse.policy.internal.review.RowQuestion;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "explain",
		description = {
				"Says whether a caller may use a field, act on rows or run an operation, which policy decided, and why "
						+ "the others did not. Anything but allow is a finding.",
				"JSON may be given in place or as @FILE." })
final class ExplainCommand extends PolicyCommand {

	@Option(names = "--claims", paramLabel = "JSON",
			description = "The token's claims. With no claims, roles or permissions the caller is anonymous.")
	@Nullable String claims;

	@Option(names = "--role", paramLabel = "NAME", description = "A role that does not come from a claim.")
	List<String> roles = new ArrayList<>();

	@Option(names = "--permission", paramLabel = "NAME", description = "A permission that does not come from a claim.")
	List<String> permissions = new ArrayList<>();

	@Option(names = "--fresh", description = "The caller has just signed in, whatever the claims say.")
	boolean fresh;

	@Option(names = "--field", paramLabel = "TYPE.FIELD",
			description = "A field, input field or enum value, or Type.field.argument.")
	@Nullable String field;

	@Option(names = "--under", paramLabel = "ROOT", description = "With --field: the root field that leads to it.")
	@Nullable String under;

	@Option(names = "--source", paramLabel = "JSON",
			description = "With --field: the parent object. With --rows: the row.")
	@Nullable String source;

	@Option(names = "--arguments", paramLabel = "JSON", description = "With --field: its arguments.")
	@Nullable String arguments;

	@Option(names = "--rows", paramLabel = "TYPE", description = "A type with guarded rows, in place of --field.")
	@Nullable String rows;

	@Option(names = "--action", paramLabel = "NAME", description = "With --rows: the action. The default is read.")
	@Nullable String action;

	@Option(names = "--query", paramLabel = "FILE", description = "A GraphQL document, in place of --field.")
	@Nullable Path query;

	@Option(names = "--operation", paramLabel = "NAME", description = "With --query: which of its operations.")
	@Nullable String operation;

	@Option(names = "--variables", paramLabel = "JSON", description = "With --query: its variables.")
	@Nullable String variables;

	@Override
	boolean run(ApplicationOptions.Loaded loaded, PrintWriter out) {
		Instant now = Instant.now();
		Evaluator evaluator = loaded.setup().evaluator(caller(now), now);
		OperationExplanation review = review(evaluator);
		out.println(Text.oneLine("Caller: " + describe(evaluator.caller())));
		for (Explanation explanation : review.explanations()) {
			out.println();
			explanation.lines().forEach(out::println);
		}
		if (review.explanations().isEmpty()) {
			out.println("The operation uses nothing that is guarded.");
		}
		review.refusals().forEach((refusal) -> out.printf("%n%s%n", refusal));
		ProblemPrinter.print(out, "warning", loaded.settings().notEnforced());
		return review.explanations().stream().allMatch((explanation) -> explanation.decision().allows());
	}

	private @Nullable MockCaller caller(Instant now) {
		if (this.claims == null && this.roles.isEmpty() && this.permissions.isEmpty() && !this.fresh) {
			return null;
		}
		MockCaller mockCaller = MockCaller.BLANK.withRoles(this.roles)
			.withPermissions(this.permissions)
			.withClaims(Objects.requireNonNullElse(object("--claims", this.claims), Map.of()));
		return this.fresh ? mockCaller.withClaims(Map.of("auth_time", now.getEpochSecond())) : mockCaller;
	}

	private OperationExplanation review(Evaluator evaluator) {
		GuardedSchema schema = evaluator.table().schema();
		if (this.field != null && none(this.query, this.operation, this.variables, this.rows, this.action)) {
			return new OperationExplanation(new FieldQuestion(schema, this.field, this.under,
					object("--source", this.source), object("--arguments", this.arguments))
				.explain(evaluator), List.of());
		}
		if (this.rows != null
				&& none(this.field, this.under, this.arguments, this.query, this.operation, this.variables)) {
			return new OperationExplanation(
					new RowQuestion(schema, this.rows, this.action, object("--source", this.source)).explain(evaluator),
					List.of());
		}
		if (this.query != null && none(this.field, this.under, this.source, this.arguments, this.rows, this.action)) {
			return OperationExplanation.of(evaluator, this.query.toString(), InputFiles.text(this.query),
					this.operation, Objects.requireNonNullElse(object("--variables", this.variables), Map.of()));
		}
		throw new BadInputException("Give either --field, with any of --under, --source and --arguments, "
				+ "or --rows, with any of --action and --source, or --query, with any of --operation and --variables.");
	}

	private static boolean none(@Nullable Object... options) {
		return Stream.of(options).allMatch(Objects::isNull);
	}

	private static @Nullable Map<String, Object> object(String option, @Nullable String value) {
		return (value != null) ? InputFiles.object(option, value) : null;
	}

	private static String describe(ResolvedCaller caller) {
		if (!caller.isAuthenticated()) {
			return "anonymous";
		}
		TreeSet<String> permissions = new TreeSet<>(caller.loadPermissions());
		permissions.removeIf((permission) -> permission.startsWith("ROLE_"));
		return (caller.toString().isEmpty() ? "signed in" : caller.toString()) + ", roles "
				+ new TreeSet<>(caller.roles()) + ", permissions " + permissions;
	}

}
