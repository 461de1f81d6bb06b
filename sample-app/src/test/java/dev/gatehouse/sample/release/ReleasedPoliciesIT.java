package dev.gatehouse.sample.release;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.gatehouse.sample.support.Program;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import static org.assertj.core.api.Assertions.assertThat;

/** The release's policy files and test tables, in its command line and in today's. */
@EnabledIfSystemProperty(named = Release.DIR, matches = ".+")
class ReleasedPoliciesIT {

	private static final Path RELEASED = Release.path("cli.jar");

	private static final Path TODAY = Path.of(System.getProperty("cli.jar"));

	@ParameterizedTest
	@CsvSource(
			textBlock = """
					sample-app/src/main/resources,                                   -s graphql -c application.yml
					consumers/src/it/aot/src/main/resources,                         -s graphql
					consumers/src/it/kotlin/src/main/resources,                      -s graphql
					consumers/src/it/policy-only/src/main/resources,                 -s graphql
					consumers/src/it/webflux/src/main/resources,                     -s graphql
					graphql-policy-spring-boot-starter/src/test/resources/slice,     -s .
					graphql-policy-spring-boot-starter/src/test/resources/transport, -s .
					graphql-policy-spring-boot-starter/src/test/resources/tools,     -s . -p custom.json --custom-principal tenant --custom-condition open
					""")
	void policyFileDecidesAsItDid(String folder, String options) throws Exception {
		String command = "matrix --format json -p policies.json " + options;
		assertThat(decisions(run(TODAY, folder, command))).isNotEmpty()
			.isEqualTo(decisions(run(RELEASED, folder, command)));
	}

	@ParameterizedTest
	@CsvSource(
			textBlock = """
					sample-app/src/main/resources,                               ../../test/resources/policy-tests.json -s graphql -c application.yml
					graphql-policy-spring-boot-starter/src/test/resources/tools, policy-tests.json -s .
					""")
	void everyTestOfATableStillRunsAndPasses(String folder, String options) throws Exception {
		String command = "test " + options + " -p policies.json";
		Matcher count = Pattern.compile("[1-9]\\d* passed, 0 failed").matcher(run(RELEASED, folder, command));
		assertThat(count.find()).isTrue();
		assertThat(run(TODAY, folder, command)).containsPattern("\\b" + count.group());
	}

	private static String run(Path cli, String folder, String command) throws Exception {
		return Program.run(Release.java(cli, List.of(command.split(" "))).directory(Release.path(folder).toFile()))
			.success();
	}

	/** Each field's result for each principal, with the policy that decided. */
	private static Map<String, String> decisions(String output) {
		Map<String, String> decisions = new TreeMap<>();
		String matrix = output.lines().filter((line) -> line.startsWith("{")).findFirst().orElseThrow();
		for (JsonNode field : JsonMapper.shared().readTree(matrix).get("fields")) {
			field.get("access")
				.forEachEntry((principal, cell) -> decisions.put(field.get("field").asString() + " for " + principal,
						cell.get("result") + " by " + cell.get("policy") + ", token " + field.get("token")));
		}
		return decisions;
	}

}
