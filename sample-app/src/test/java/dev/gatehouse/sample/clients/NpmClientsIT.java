package dev.gatehouse.sample.clients;

import java.io.File;

import dev.gatehouse.sample.support.Program;
import dev.gatehouse.sample.support.RunningSample;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Runs each {@code src/test/node/*.test.js} with Node.js, which {@code .ci/services}
 * provides. A script finds the sample at {@code SAMPLE_URL}.
 */
class NpmClientsIT extends RunningSample {

	private static final File FOLDER = new File("src/test/node");

	@BeforeAll
	static void install() throws Exception {
		Program.run(new ProcessBuilder("npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund").directory(FOLDER))
			.success();
	}

	static String[] scripts() {
		return FOLDER.list((folder, name) -> name.endsWith(".test.js"));
	}

	@ParameterizedTest
	@MethodSource("scripts")
	void passes(String script) throws Exception {
		ProcessBuilder node = new ProcessBuilder("node", "--test-reporter=tap", script).directory(FOLDER);
		node.environment().put("SAMPLE_URL", anonymous().url("/graphql"));
		assertThat(Program.run(node).success()).containsPattern("# pass [1-9]").contains("# fail 0");
	}

}
