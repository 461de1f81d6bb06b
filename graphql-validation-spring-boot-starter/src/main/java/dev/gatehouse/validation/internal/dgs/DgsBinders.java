package dev.gatehouse.validation.internal.dgs;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

import com.netflix.graphql.dgs.internal.InputObjectMapper;
import dev.gatehouse.validation.internal.bind.BindFailure;
import dev.gatehouse.validation.internal.bind.BinderFactory;
import dev.gatehouse.validation.internal.bind.ValueBinder;
import kotlin.jvm.JvmClassMappingKt;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanUtils;
import org.springframework.beans.PropertyAccessException;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConverterNotFoundException;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.converter.ConditionalGenericConverter;
import org.springframework.core.convert.support.DefaultConversionService;

/**
 * Binds as DGS does: with Spring's default conversions, and the application's
 * {@link InputObjectMapper} for objects.
 */
final class DgsBinders implements BinderFactory {

	private final DefaultConversionService conversions = new DefaultConversionService();

	private final boolean ownMapper;

	DgsBinders(InputObjectMapper mapper, boolean ownMapper) {
		this.conversions.addConverter(new ObjectConverter(mapper));
		this.ownMapper = ownMapper;
	}

	@Override
	public ValueBinder forType(ResolvableType type) {
		return new Binder(this.conversions, new TypeDescriptor(type, null, null), this.ownMapper);
	}

	@Override
	public Constructor<?> constructor(Class<?> type) {
		try {
			return (type.isRecord() || KotlinDetector.isKotlinType(type)) ? BeanUtils.getResolvableConstructor(type)
					: type.getDeclaredConstructor();
		}
		catch (NoSuchMethodException ex) {
			// Only a mapper of the application can create it.
			return BeanUtils.getResolvableConstructor(type);
		}
	}

	@Override
	public String javaName(String schemaName) {
		return schemaName;
	}

	@Override
	public boolean writesFields() {
		return true;
	}

	private record Binder(DefaultConversionService conversions, TypeDescriptor type,
			boolean needsMembersAsSent) implements ValueBinder {

		@Override
		public @Nullable Object bind(@Nullable Object raw, boolean omitted) throws BindFailure {
			if (raw != null && this.type.getResolvableType().isInstance(raw)) {
				return raw;
			}
			try {
				return this.conversions.convert(raw, TypeDescriptor.forObject(raw), this.type);
			}
			catch (ConversionException ex) {
				throw failure(ex, raw instanceof Map);
			}
		}

		@Override
		public boolean converts(Class<?> scalar) {
			return this.conversions.canConvert(TypeDescriptor.valueOf(scalar), this.type);
		}

		// DGS has one exception for a value that is refused and for a class that it
		// cannot fill.
		private BindFailure failure(ConversionException failure, boolean object) {
			for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
				if (cause instanceof PropertyAccessException refused && refused.getPropertyName() != null) {
					return new BindFailure(List.of(refused.getPropertyName()), refused.getCause());
				}
				if (cause instanceof InvocationTargetException thrown) {
					return new BindFailure(List.of(), thrown.getCause());
				}
				if (object
						&& (cause instanceof ReflectiveOperationException || cause instanceof ConverterNotFoundException
								|| String.valueOf(cause.getMessage()).startsWith("Input argument type '"))) {
					throw new IllegalStateException("DGS cannot bind an input object to " + this.type, failure);
				}
			}
			return new BindFailure(List.of(), failure.getCause());
		}

	}

	private record ObjectConverter(InputObjectMapper mapper) implements ConditionalGenericConverter {

		@Override
		public Set<ConvertiblePair> getConvertibleTypes() {
			return Set.of(new ConvertiblePair(Map.class, Object.class));
		}

		@Override
		public boolean matches(TypeDescriptor source, TypeDescriptor target) {
			return !target.isMap() && !target.getType().isAssignableFrom(Optional.class);
		}

		@Override
		@SuppressWarnings("unchecked")
		public @Nullable Object convert(@Nullable Object value, TypeDescriptor source, TypeDescriptor target) {
			Map<String, ?> fields = (Map<String, ?>) value;
			return KotlinDetector.isKotlinType(target.getType())
					? this.mapper.mapToKotlinObject(fields, JvmClassMappingKt.getKotlinClass(target.getType()))
					: this.mapper.mapToJavaObject(fields, target.getType());
		}

	}

}
