package com.example;

import com.netflix.graphql.dgs.DgsComponent;
import com.netflix.graphql.dgs.DgsQuery;
import com.netflix.graphql.dgs.DgsQueryExecutor;
import dev.gatehouse.policy.AllowedRows;
import dev.gatehouse.policy.RowFilter;
import org.junit.jupiter.api.Test;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

class StartUpTests {

	private final SpringApplicationBuilder application = new SpringApplicationBuilder(ShowApplication.class)
		.web(WebApplicationType.NONE);

	@Test
	void reloadingTheSchemaIsRefusedWithTheWayOut() {
		assertThatException().isThrownBy(() -> this.application.run("--dgs.reload=true"))
			.withStackTraceContaining("dgs.reload=false");
	}

	@Test
	void wrongAllowedRowsParameterIsRefused() {
		this.application
			.initializers((context) -> ((GenericApplicationContext) context).registerBean(Wrong.class, Wrong::new));
		assertThatException().isThrownBy(this.application::run)
			.withStackTraceContaining("@AllowedRows in Wrong.revenue")
			.withStackTraceContaining("Did you mean");
	}

	@Test
	void rowIdThatCannotLoadItsRowsIsRefused() {
		assertThatException()
			.isThrownBy(() -> this.application
				.run("--dgs.graphql.schema-locations=classpath*:schema/*.graphqls,classpath:cast.graphqls"))
			.withStackTraceContaining("RowLoader");
	}

	@Test
	void switchedOffPoliciesAllowEverything() {
		try (ConfigurableApplicationContext context = this.application.run("--graphql.policy.enabled=false",
				"--spring.sql.init.data-locations=classpath:shows.sql",
				"--spring.jpa.defer-datasource-initialization=true")) {
			assertThat(context.getBean(DgsQueryExecutor.class)
				.execute("{ allowedByParameter shows { viewerCanUpdate } }")
				.toSpecification()).hasToString(
						"{data={allowedByParameter=3, shows=[%1$s, %1$s, %1$s]}}".formatted("{viewerCanUpdate=true}"));
		}
	}

	// An inner class, so that no component scan finds it.
	@DgsComponent
	class Wrong {

		@DgsQuery
		int revenue(@AllowedRows(type = "Shows") RowFilter allowed) {
			return 0;
		}

	}

}
