package dev.gatehouse.policy.internal.compat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.FactoryBean;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.util.ClassUtils;

import static org.springframework.util.ClassUtils.getMethod;
import static org.springframework.util.ReflectionUtils.invokeMethod;

/**
 * A bean of an interface that Boot 4 moved to another package. The starter is compiled
 * against Boot 4, so it can name the old one only as text.
 */
public final class Boot35Bean implements FactoryBean<Object> {

	public static final String CUSTOMIZER = "org.springframework.boot.autoconfigure.graphql.GraphQlSourceBuilderCustomizer";

	public static final String HEALTH_INDICATOR = "org.springframework.boot.actuate.health.HealthIndicator";

	private final Class<?> type;

	private final Function<Object[], @Nullable Object> onlyMethod;

	private Boot35Bean(String type, Function<Object[], @Nullable Object> onlyMethod) {
		this.type = load(type);
		this.onlyMethod = onlyMethod;
	}

	public static Boot35Bean customizer(Consumer<GraphQlSource.SchemaResourceBuilder> customizer) {
		return new Boot35Bean(CUSTOMIZER, (arguments) -> {
			customizer.accept((GraphQlSource.SchemaResourceBuilder) arguments[0]);
			return null;
		});
	}

	/** An indicator that is up while there are details, and unknown otherwise. */
	public static Boot35Bean healthIndicator(Supplier<Map<String, Object>> details) {
		Class<?> health = load("org.springframework.boot.actuate.health.Health");
		Class<?> builder = load(health.getName() + "$Builder");
		return new Boot35Bean(HEALTH_INDICATOR, (arguments) -> {
			Map<String, Object> now = details.get();
			Object made = invokeMethod(getMethod(health, now.isEmpty() ? "unknown" : "up"), null);
			invokeMethod(getMethod(builder, "withDetails", Map.class), made, now);
			return invokeMethod(getMethod(builder, "build"), made);
		});
	}

	private static Class<?> load(String name) {
		return ClassUtils.resolveClassName(name, Boot35Bean.class.getClassLoader());
	}

	@Override
	public Class<?> getObjectType() {
		return this.type;
	}

	@Override
	public Object getObject() {
		return Proxy.newProxyInstance(this.type.getClassLoader(), new Class<?>[] { this.type },
				(proxy, method, arguments) -> switch (method.getName()) {
					case "equals" -> proxy == arguments[0];
					case "hashCode", "toString" -> method.invoke(this);
					default -> method.isDefault() ? InvocationHandler.invokeDefault(proxy, method, arguments)
							: this.onlyMethod.apply(arguments);
				});
	}

}
