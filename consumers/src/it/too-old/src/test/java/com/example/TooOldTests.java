package com.example;

import org.junit.jupiter.api.Test;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.autoconfigure.SpringBootApplication;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

class TooOldTests {

	@Test
	void startUpNamesTheVersionsThatWork() {
		assertThatIllegalStateException().isThrownBy(() -> SpringApplication.run(Application.class))
			.withMessageContainingAll("Spring Boot 3.5, 4.0, 4.1 and 4.2", SpringBootVersion.getVersion());
	}

	@SpringBootApplication
	static class Application {

	}

}
