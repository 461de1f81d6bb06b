package dev.gatehouse.policy.internal.caller;

import java.util.Objects;
import java.util.UUID;

import graphql.GraphQLContext;
import io.micrometer.context.ContextRegistry;
import io.micrometer.context.ThreadLocalAccessor;
import org.jspecify.annotations.Nullable;

import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/**
 * Finds a caller that Spring Security keeps in a thread-local. If the application has a
 * {@link SecurityContextHolderStrategy} bean, this is also the accessor that propagates
 * it: Spring Security's filters store the caller there, but its accessors, and those of
 * Spring for GraphQL, read only the static holder.
 * <p>
 * The bean is read where the transport captures thread-locals, before an interceptor can
 * change the thread. The bean is never written to, so resolvers see what they would see
 * without this.
 */
public final class ThreadBoundCallers implements ThreadLocalAccessor<ThreadBoundCallers.Captured>, AutoCloseable {

	private static final AuthenticationTrustResolver TRUST = new AuthenticationTrustResolverImpl();

	/** The registry is shared by all applications in the class loader. */
	private final String key = ThreadBoundCallers.class.getName() + "." + UUID.randomUUID();

	/** A WebSocket's thread gets what its handshake captured, to capture it again. */
	@SuppressWarnings("ThreadLocalUsage")
	private final ThreadLocal<@Nullable Captured> carried = new ThreadLocal<>();

	private final @Nullable SecurityContextHolderStrategy strategy;

	/** The strategy is null if the application has no such bean. */
	public ThreadBoundCallers(@Nullable SecurityContextHolderStrategy strategy) {
		this.strategy = strategy;
		if (strategy != null) {
			ContextRegistry.getInstance().registerThreadLocalAccessor(this);
		}
	}

	/**
	 * The authentication that the transport captured. Without a transport nothing is
	 * captured, and this is still the caller's thread.
	 */
	@Nullable Authentication authentication(GraphQLContext context) {
		SecurityContext propagated = context.get(SecurityContext.class.getName());
		if (this.strategy == null) {
			return ((propagated != null) ? propagated : SecurityContextHolder.getContext()).getAuthentication();
		}
		// An interceptor, such as Spring's for connection_init, may have signed somebody
		// in.
		Authentication given = (propagated != null) ? propagated.getAuthentication() : null;
		if (TRUST.isAuthenticated(given)) {
			return given;
		}
		Captured captured = context.get(this.key);
		Authentication held = ((captured != null) ? captured : getValue()).authentication();
		return (held != null) ? held : given;
	}

	@Override
	public Object key() {
		return this.key;
	}

	@Override
	public Captured getValue() {
		Authentication held = Objects.requireNonNull(this.strategy).getContext().getAuthentication();
		Captured earlier = this.carried.get();
		return new Captured((held == null && earlier != null) ? earlier.authentication() : held, earlier);
	}

	@Override
	public void setValue(Captured value) {
		this.carried.set(value);
	}

	@Override
	public void setValue() {
		this.carried.remove();
	}

	@Override
	public void restore(Captured previous) {
		this.carried.set(previous.carried());
	}

	@Override
	public void close() {
		ContextRegistry.getInstance().removeThreadLocalAccessor(this.key);
	}

	/** A thread's caller, and what had been carried to that thread at the time. */
	record Captured(@Nullable Authentication authentication, @Nullable Captured carried) {
	}

}
