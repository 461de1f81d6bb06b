package dev.gatehouse.policy.scenario;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

import dev.gatehouse.policy.AllowedRows;
import dev.gatehouse.policy.RowFilter;
import dev.gatehouse.policy.RowFilters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.beans.BeanUtils;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.security.core.Authentication;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Rules on rows need no optional library. The application gets a class path of its own.
 */
class WithoutJpaTests {

	private static final String LEFT_OUT = "jakarta.persistence|hibernate|spring-data|spring-orm|spring-jdbc|spring-tx|querydsl";

	@Test
	void rowsAreFiltered(@TempDir Path folder) throws Exception {
		List<URL> jars = new ArrayList<>();
		for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
			if (!Path.of(entry).getFileName().toString().matches("(" + LEFT_OUT + ").*")) {
				jars.add(Path.of(entry).toUri().toURL());
			}
		}
		ClassLoader before = Thread.currentThread().getContextClassLoader();
		try (URLClassLoader loader = new URLClassLoader(jars.toArray(URL[]::new),
				ClassLoader.getPlatformClassLoader())) {
			assertThat(ClassUtils.isPresent("jakarta.persistence.Entity", loader)).isFalse();
			Thread.currentThread().setContextClassLoader(loader);
			@SuppressWarnings("unchecked")
			Function<Path, String> application = (Function<Path, String>) BeanUtils
				.instantiateClass(loader.loadClass(Application.class.getName()));
			assertThat(application.apply(folder)).isEqualTo("{notes=[{owner=ann}], count=1} 1");
		}
		finally {
			Thread.currentThread().setContextClassLoader(before);
		}
	}

	static class Application implements Function<Path, String> {

		@Override
		public String apply(Path folder) {
			try (TestApp app = new TestApp(folder,
					"type Query { notes: [Note], count: Int } type Note @rowPolicy { owner: String }")
				.policies(Scenario.list(Scenario.OPEN_QUERIES,
						"{'principal': 'anyone', 'conditions': {'where': {'owner': {'$caller': 'name'}}}, 'allow': {'Note': {'rows': 'read'}}}"))
				.start(Notes.class)) {
				Authentication ann = Scenario.user("ann");
				RowFilter filter = app.context.getBean(RowFilters.class).forCaller(ann, "Note", "read").filter();
				return app.run(ann, "{ notes { owner } count }").data() + " "
						+ new Notes().notes().stream().filter(filter).count();
			}
		}

	}

	record Note(String owner) {
	}

	@Controller
	static class Notes {

		@QueryMapping
		List<Note> notes() {
			return List.of(new Note("ann"), new Note("bob"));
		}

		@QueryMapping
		long count(@AllowedRows(type = "Note") RowFilter allowed) {
			return notes().stream().filter(allowed).count();
		}

	}

}
