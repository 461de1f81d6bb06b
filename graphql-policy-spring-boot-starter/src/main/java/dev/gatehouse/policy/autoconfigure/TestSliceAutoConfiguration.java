package dev.gatehouse.policy.autoconfigure;

import org.springframework.boot.autoconfigure.AutoConfiguration;

/**
 * Present only in a test slice, which leaves out the application's entities and loaders.
 * There, a {@code @rowId} that cannot load its rows denies instead of stopping start-up,
 * so that the tests of other fields still run.
 */
@AutoConfiguration
final class TestSliceAutoConfiguration {

}
