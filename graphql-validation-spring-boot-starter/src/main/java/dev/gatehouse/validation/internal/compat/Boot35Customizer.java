package dev.gatehouse.validation.internal.compat;

import java.lang.reflect.Proxy;
import java.util.function.Consumer;

import org.springframework.beans.factory.FactoryBean;
import org.springframework.core.Ordered;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.util.ClassUtils;

/**
 * A {@code GraphQlSourceBuilderCustomizer} of Boot 3.5. Boot 4, which the starter is
 * compiled against, moved that interface, so the old one can be named only as text.
 */
public final class Boot35Customizer implements FactoryBean<Object> {

	public static final String TYPE = "org.springframework.boot.autoconfigure.graphql.GraphQlSourceBuilderCustomizer";

	private final Consumer<GraphQlSource.SchemaResourceBuilder> customizer;

	private final int order;

	public Boot35Customizer(Consumer<GraphQlSource.SchemaResourceBuilder> customizer, int order) {
		this.customizer = customizer;
		this.order = order;
	}

	@Override
	public Class<?> getObjectType() {
		return ClassUtils.resolveClassName(TYPE, getClass().getClassLoader());
	}

	@Override
	public Object getObject() {
		return Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] { getObjectType(), Ordered.class },
				(proxy, method, arguments) -> switch (method.getName()) {
					case "customize" -> {
						this.customizer.accept((GraphQlSource.SchemaResourceBuilder) arguments[0]);
						yield null;
					}
					case "getOrder" -> this.order;
					case "equals" -> proxy == arguments[0];
					default -> method.invoke(this, arguments);
				});
	}

}
