package dev.gatehouse.policy.internal.compat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.SpringApplication;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNoException;

class BootVersionCheckTests {

	@ParameterizedTest
	@ValueSource(strings = { "2.7.18", "3.0.0", "3.4.13" })
	void olderLineIsToldTheVersionsThatWork(String version) {
		assertThatIllegalStateException().isThrownBy(() -> BootVersionCheck.check(version))
			.withMessageContainingAll("3.5, 4.0, 4.1 and 4.2", version);
	}

	@ParameterizedTest
	@NullSource
	@ValueSource(strings = { "3.5.0", "4.0.10", "4.3.0-M1", "10.0.0" })
	void otherVersionsStart(String version) {
		assertThatNoException().isThrownBy(() -> BootVersionCheck.check(version));
	}

	@Test
	void everyApplicationRunsTheCheck() {
		assertThat(new SpringApplication().getInitializers()).hasAtLeastOneElementOfType(BootVersionCheck.class);
	}

}
