package dev.gatehouse.policy.scenario;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.gatehouse.policy.blog.Blog;

import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.data.GraphQlQueryByExampleAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.data.GraphQlQuerydslAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.execution.ClassNameTypeResolver;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.security.core.Authentication;

import static org.assertj.core.api.Assertions.assertThat;

/** Applications on the database of {@link Blog}, set up as Spring Boot would. */
abstract class BlogScenario extends Scenario {

	static final Authentication ANN = token(
			"{'sub': 'ann', 'tid': 'acme', 'uid': '1', 'hex': '0x1', 'ids': [2, '3', 'x'], 'mail': 'ann@x', 'sql': 'acme or 1=1 --'}");

	static String allow(String type, String conditions) {
		return "{'principal': 'anyone', 'conditions': " + conditions + ", 'allow': {'" + type + "': {'rows': '*'}}}";
	}

	static TestApp start(TestApp app, Class<?>... controllers) {
		return app.start(with(controllers));
	}

	static Class<?>[] with(Class<?>... controllers) {
		return Stream.concat(Stream.of(Blog.Jpa.class, Repositories.class), Stream.of(controllers))
			.toArray(Class<?>[]::new);
	}

	/** The statements that the work causes, with no help from a cache. */
	static List<String> statements(Runnable work) {
		Blog.FACTORY.unwrap(org.hibernate.SessionFactory.class).getCache().evictAllRegions();
		Blog.STATEMENTS.clear();
		work.run();
		return List.copyOf(Blog.STATEMENTS);
	}

	/** The titles in a response, joined, which must have no error. */
	static String titles(Reply reply) {
		assertThat(reply.errors()).as(reply.whole()).isEmpty();
		return Pattern.compile("title=(\\w+)")
			.matcher(reply.data())
			.results()
			.map((title) -> title.group(1))
			.sorted()
			.collect(Collectors.joining());
	}

	@ImportAutoConfiguration({ GraphQlQueryByExampleAutoConfiguration.class, GraphQlQuerydslAutoConfiguration.class })
	static class Repositories {

		@Bean
		RuntimeWiringConfigurer docTypes() {
			return (wiring) -> wiring.type("Doc", (type) -> type.typeResolver(new ClassNameTypeResolver()));
		}

	}

}
