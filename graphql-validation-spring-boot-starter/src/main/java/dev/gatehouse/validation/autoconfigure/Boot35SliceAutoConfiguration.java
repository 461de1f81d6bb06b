package dev.gatehouse.validation.autoconfigure;

import dev.gatehouse.validation.internal.compat.Boot35SliceRegistrar;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Import;

/** Loaded only by the {@code @GraphQlTest} of Boot 3.5. */
@AutoConfiguration
@Import(Boot35SliceRegistrar.class)
final class Boot35SliceAutoConfiguration {

}
