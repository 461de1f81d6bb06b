package dev.gatehouse.validation.internal.compat;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.gatehouse.validation.ConstraintDirective;
import dev.gatehouse.validation.InputValidator;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.context.TypeExcludeFilter;
import org.springframework.context.annotation.ClassPathBeanDefinitionScanner;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.core.type.filter.TypeFilter;
import org.springframework.stereotype.Component;

/**
 * Adds the application's hooks and directives to a {@code @GraphQlTest}. Boot 4 lets a
 * library list the components that a slice keeps; Boot 3.5 would leave them out, and
 * tests would pass with bad input.
 */
public final class Boot35SliceRegistrar implements ImportBeanDefinitionRegistrar {

	private static final String SLICE_FILTERS = "org.springframework.boot.test.autoconfigure.filter.";

	private final ListableBeanFactory beans;

	private final Environment environment;

	Boot35SliceRegistrar(BeanFactory beans, Environment environment) {
		this.beans = (ListableBeanFactory) beans;
		this.environment = environment;
	}

	@Override
	public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
		if (!AutoConfigurationPackages.has(this.beans)) {
			return;
		}
		ClassPathBeanDefinitionScanner scanner = new ClassPathBeanDefinitionScanner(registry, false, this.environment);
		TypeFilter component = new AnnotationTypeFilter(Component.class);
		TypeFilter directive = new AssignableTypeFilter(ConstraintDirective.class);
		scanner.addIncludeFilter(new AnnotationTypeFilter(InputValidator.class));
		scanner.addIncludeFilter((type, types) -> component.match(type, types) && directive.match(type, types));
		// Boot's other filters keep out the classes of other tests.
		this.beans.getBeansOfType(TypeExcludeFilter.class, false, false)
			.values()
			.stream()
			.filter((filter) -> !filter.getClass().getName().startsWith(SLICE_FILTERS))
			.forEach(scanner::addExcludeFilter);
		Set<String> imported = Stream.of(registry.getBeanDefinitionNames())
			.map((name) -> String.valueOf(registry.getBeanDefinition(name).getBeanClassName()))
			.collect(Collectors.toSet());
		scanner.addExcludeFilter((type, types) -> imported.contains(type.getClassMetadata().getClassName()));
		scanner.scan(AutoConfigurationPackages.get(this.beans).toArray(String[]::new));
	}

}
