package dev.gatehouse.policy.internal.decide;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

import dev.gatehouse.policy.Caller;
import dev.gatehouse.policy.ClaimSource;
import dev.gatehouse.policy.internal.value.ObjectProperties;
import org.jspecify.annotations.Nullable;

/** What the {@link ClaimSource} beans say of one caller, asked on first use. */
final class AddedClaims {

	// Application code runs under this lock, and a monitor would pin a virtual thread.
	private final Lock lock = new ReentrantLock();

	private final List<ClaimSource> sources;

	private final Caller caller;

	private @Nullable Map<String, Object> claims;

	private @Nullable Throwable failure;

	AddedClaims(List<ClaimSource> sources, Caller caller) {
		this.sources = sources;
		this.caller = caller;
	}

	/** Throws on every call if a source failed, since its claims are then not known. */
	Map<String, Object> get() {
		this.lock.lock();
		try {
			if (this.claims == null && this.failure == null) {
				ask();
			}
			if (this.claims == null) {
				throw new IllegalStateException("A ClaimSource failed", this.failure);
			}
			return this.claims;
		}
		finally {
			this.lock.unlock();
		}
	}

	private void ask() {
		try {
			Map<String, Object> all = new HashMap<>();
			for (ClaimSource source : this.sources) {
				source.claimsOf(this.caller)
					.forEach((name, value) -> all.computeIfAbsent(name, (key) -> ObjectProperties.unwrap(value)));
			}
			this.claims = all;
		}
		catch (Throwable ex) {
			this.failure = ex;
		}
	}

}
