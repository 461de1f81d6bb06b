package dev.gatehouse.policy.internal.enforce;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.gatehouse.policy.FieldAccess;
import dev.gatehouse.policy.PolicyAuthorizationManager;
import dev.gatehouse.policy.PolicyDecision;
import dev.gatehouse.policy.internal.caller.CallerReader;
import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.Facts;
import dev.gatehouse.policy.internal.decide.SentInputs;
import dev.gatehouse.policy.internal.file.Text;
import dev.gatehouse.policy.internal.load.PolicyStore;
import dev.gatehouse.policy.internal.report.DefaultPolicyDecision;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.core.Authentication;

/** Answers application code with the evaluator that requests use. */
public final class DefaultPolicyAuthorizationManager implements PolicyAuthorizationManager {

	private static final Log logger = LogFactory.getLog(DefaultPolicyAuthorizationManager.class);

	private final PolicyStore store;

	private final CallerReader callerReader;

	private final Clock clock;

	public DefaultPolicyAuthorizationManager(PolicyStore store, CallerReader callerReader, Clock clock) {
		this.store = store;
		this.callerReader = callerReader;
		this.clock = clock;
	}

	@Override
	public PolicyDecision authorize(Supplier<? extends @Nullable Authentication> authentication, FieldAccess access) {
		if (!this.store.isOpen() || !this.store.current().table().schema().has(access.typeName(), access.fieldName())) {
			logger.warn("Denied " + Text.quote(access.toString())
					+ ", which is not a field of an object type, input type or enum in the schema");
			return DefaultPolicyDecision.of(Decision.of(Decision.Reason.NOT_ALLOWED));
		}
		Decision decision = decide(new Evaluator(this.store.current().table(),
				this.callerReader.read(authentication.get()), this.clock.instant()), access);
		if (decision.failure() != null) {
			logger.error("Denied " + access + " because a check failed", decision.failure());
		}
		return DefaultPolicyDecision.of(decision);
	}

	/** Implements a method that Spring Security 6 has, and 7 has dropped. */
	public AuthorizationDecision check(Supplier<Authentication> authentication, Object access) {
		return new AuthorizationDecision(authorize(authentication, (FieldAccess) access).isGranted());
	}

	private static Decision decide(Evaluator evaluator, FieldAccess given) {
		GuardedSchema schema = evaluator.table().schema();
		GraphQLObjectType type = (schema.schema().getType(given.typeName()) instanceof GraphQLObjectType object)
				? object : null;
		GraphQLFieldDefinition field = (type != null) ? type.getFieldDefinition(given.fieldName()) : null;
		boolean root = type != null && schema.isRoot(type);
		// As in a request, a field of a root type is its own innermost root field.
		FieldAccess access = root ? given.under(given.fieldName().split("\\.", -1)[0]) : given;
		List<String> roots = (access.rootField() != null)
				? Stream.of(given.rootField(), access.rootField()).filter(Objects::nonNull).distinct().toList() : null;
		boolean sourceKnown = root || access.source() != null;
		boolean argumentsKnown = access.argumentsKnown() || (field != null && field.getArguments().isEmpty());
		Facts facts = new Facts.Partial(sourceKnown, access.source(), argumentsKnown ? access.arguments() : null,
				(sourceKnown && argumentsKnown) ? access : null);
		GuardedElement element = schema.element(access.typeName(), access.fieldName());
		Decision decision = (element != null) ? evaluator.decide(element, roots, facts) : Decision.OPEN;
		if (field != null) {
			for (GuardedElement input : new SentInputs(schema, List.of(), Map.of()).of(access.typeName(), field,
					access.arguments())) {
				Decision next = evaluator.decide(input, roots, facts);
				if (!decision.denies() && !next.allows()) {
					decision = next;
				}
			}
		}
		return decision;
	}

}
