package com.example;

import java.util.Map;

import com.netflix.graphql.dgs.DgsQueryExecutor;
import com.netflix.graphql.dgs.test.EnableDgsTest;
import org.junit.jupiter.api.Test;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

import static org.assertj.core.api.Assertions.assertThat;

@SpringBootTest(classes = ReviewFetchers.class)
@EnableDgsTest
class SliceTests {

	@Autowired
	private DgsQueryExecutor executor;

	@Test
	void policiesHold() {
		assertThat(errorOf("{ revenue }")).containsEntry("code", "JWT_NOT_FOUND");
	}

	@Test
	void inputIsValidated() {
		assertThat(errorOf("mutation { review(input: {text: \"\"}) }")).containsKey("validationErrors");
	}

	private Map<String, Object> errorOf(String document) {
		return this.executor.execute(document).getErrors().get(0).getExtensions();
	}

}
