package dev.gatehouse.policy.internal.caller;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.decide.AuthorityNames;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.authorization.AuthorityAuthorizationDecision;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Finds out how Spring Security is set up to name roles and scopes. The beans are looked
 * up by name: one is from an optional module, and the other is new in Spring Security 7.
 */
public final class ConfiguredAuthorityNames {

	private static final String JWT = "spring.security.oauth2.resourceserver.jwt.";

	private static final String DEFAULTS = "org.springframework.security.config.core.GrantedAuthorityDefaults";

	private static final String FACTORY = "org.springframework.security.authorization.AuthorizationManagerFactory";

	private ConfiguredAuthorityNames() {
	}

	public static AuthorityNames of(BeanFactory beans, Environment environment) {
		List<String> rolePrefixes = Stream
			.concat(beans(beans, DEFAULTS).map((bean) -> (String) call(bean, "getRolePrefix")),
					beans(beans, FACTORY).filter((bean) -> bean.getClass().getName().startsWith("org.springframework."))
						.flatMap(ConfiguredAuthorityNames::rolePrefixOf))
			.toList();
		Binder binder = Binder.get(environment);
		List<String> prefix = binder.bind(JWT + "authority-prefix", String.class).map(List::of).orElseGet(List::of);
		// Any other prefix tells by itself whether the claim holds scopes or roles.
		List<String> claim = prefix.contains("")
				? binder.bind(JWT + "authorities-claim-name", String.class).map(List::of).orElseGet(List::of)
				: List.of();
		return new AuthorityNames(rolePrefixes, prefix, claim);
	}

	/** The factory has no getter, but its refusal names the authority that it wanted. */
	private static Stream<String> rolePrefixOf(Object factory) {
		String role = "?";
		Authentication nobody = UsernamePasswordAuthenticationToken.authenticated("", null, List.of());
		@SuppressWarnings("unchecked")
		AuthorizationManager<Object> manager = (AuthorizationManager<Object>) call(factory, "hasRole", role);
		if (!(manager instanceof AuthorityAuthorizationManager
				&& manager.authorize(() -> nobody, role) instanceof AuthorityAuthorizationDecision refusal)) {
			return Stream.empty();
		}
		return AuthorityUtils.authorityListToSet(refusal.getAuthorities())
			.stream()
			.map((authority) -> authority.substring(0, authority.length() - role.length()));
	}

	private static Stream<?> beans(BeanFactory beans, String className) {
		ClassLoader loader = ConfiguredAuthorityNames.class.getClassLoader();
		return ClassUtils.isPresent(className, loader)
				? beans.getBeanProvider(ClassUtils.resolveClassName(className, loader)).stream() : Stream.empty();
	}

	private static Object call(Object bean, String method, Object... arguments) {
		Class<?>[] types = Stream.of(arguments).map(Object::getClass).toArray(Class[]::new);
		return Objects.requireNonNull(
				ReflectionUtils.invokeMethod(ClassUtils.getMethod(bean.getClass(), method, types), bean, arguments));
	}

}
