package dev.gatehouse.policy.test;

import java.time.Clock;
import java.util.List;

import dev.gatehouse.policy.internal.review.JsonText;
import dev.gatehouse.policy.internal.review.MockCaller;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.test.context.support.WithSecurityContextFactory;

final class WithCallerFactory implements WithSecurityContextFactory<WithCaller> {

	private Clock clock = Clock.systemUTC();

	@Autowired
	void setClock(ObjectProvider<Clock> clocks) {
		this.clock = clocks.getIfUnique(Clock::systemUTC);
	}

	@Override
	public SecurityContext createSecurityContext(WithCaller caller) {
		MockCaller mockCaller = MockCaller.named(caller.name())
			.withClaims(JsonText.object("@WithCaller(claims)", caller.claims()))
			.withRoles(List.of(caller.roles()))
			.withPermissions(List.of(caller.permissions()))
			.withScopes(List.of(caller.scopes()));
		return new SecurityContextImpl(
				Authentications.of(caller.fresh() ? mockCaller : mockCaller.stale(), this.clock.instant()));
	}

}
