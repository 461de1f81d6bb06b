package dev.gatehouse.validation.internal.plan;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

import jakarta.validation.metadata.CascadableDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ContainerElementTypeDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import jakarta.validation.metadata.GroupConversionDescriptor;
import org.jspecify.annotations.Nullable;

import org.springframework.core.ResolvableType;

/**
 * What {@code @Valid} and {@code @ConvertGroup} say about the objects under a property.
 *
 * @param explicit whether the provider enters them by itself
 * @param conversions the group conversions on the way
 */
public record Cascade(boolean explicit, Map<Class<?>, Class<?>> conversions) {

	public static final Cascade IMPLICIT = new Cascade(false, Map.of());

	public static Cascade of(@Nullable ElementDescriptor descriptor, ResolvableType declared) {
		int containers = 0;
		for (ResolvableType type = element(declared); type != null && containers < 32; type = element(type)) {
			containers++;
		}
		Cascade found = IMPLICIT;
		ElementDescriptor level = descriptor;
		for (int depth = 0; level instanceof CascadableDescriptor cascadable; depth++) {
			// @Valid on the property itself reaches through one container.
			if (cascadable.isCascaded() && (depth == containers || (depth == 0 && containers == 1))) {
				found = new Cascade(true, cascadable.getGroupConversions()
					.stream()
					.collect(Collectors.toMap(GroupConversionDescriptor::getFrom, GroupConversionDescriptor::getTo)));
			}
			level = inside(level);
		}
		return found;
	}

	/**
	 * Returns the constraints on a container's values, as in {@code List<@Size String>}.
	 */
	public static @Nullable ElementDescriptor inside(ElementDescriptor descriptor) {
		if (descriptor instanceof ContainerDescriptor container) {
			for (ContainerElementTypeDescriptor element : container.getConstrainedContainerElementTypes()) {
				// The provider knows no classes for a level that only leads to deeper
				// ones.
				boolean mapKey = element.getContainerClass() != null
						&& Map.class.isAssignableFrom(element.getContainerClass())
						&& Objects.equals(element.getTypeArgumentIndex(), 0);
				if (!mapKey) {
					return element;
				}
			}
		}
		return null;
	}

	public static @Nullable ResolvableType element(ResolvableType type) {
		if (JavaProperty.isWrapper(type)) {
			return type.getGeneric(0);
		}
		if (Map.class.isAssignableFrom(type.toClass())) {
			return type.asMap().getGeneric(1);
		}
		return Collection.class.isAssignableFrom(type.toClass()) ? type.asCollection().getGeneric(0) : null;
	}

	public List<Class<?>> convert(List<Class<?>> groups) {
		if (this.conversions.isEmpty()) {
			return groups;
		}
		Set<Class<?>> converted = new LinkedHashSet<>();
		for (Class<?> group : groups) {
			// A conversion also applies to a group that is inherited or in a sequence.
			Set<Class<?>> implied = Groups.implied(group);
			if (Collections.disjoint(implied, this.conversions.keySet())) {
				converted.add(group);
			}
			else {
				implied.forEach((each) -> converted.add(this.conversions.getOrDefault(each, each)));
			}
		}
		return List.copyOf(converted);
	}

}
