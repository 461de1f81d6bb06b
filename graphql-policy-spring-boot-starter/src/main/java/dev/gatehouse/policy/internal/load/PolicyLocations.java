package dev.gatehouse.policy.internal.load;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import dev.gatehouse.policy.internal.compile.InvalidPolicyException;
import dev.gatehouse.policy.internal.file.PolicyFile;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.internal.file.Text;

import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;

/** Reads the files that {@code graphql.policy.locations} names. */
public final class PolicyLocations {

	private static final String PROPERTY = "graphql.policy.locations";

	private final ResourcePatternResolver resolver;

	private final List<String> patterns;

	public PolicyLocations(ResourcePatternResolver resolver, List<String> patterns) {
		this.resolver = resolver;
		this.patterns = List.copyOf(patterns);
	}

	/** Reads each file once, or throws if a pattern has none or one cannot be read. */
	public List<PolicyFile> read() {
		if (this.patterns.isEmpty()) {
			throw new InvalidPolicyException(PROPERTY, "The list is empty. Name at least one policy file.");
		}
		List<Problem> problems = new ArrayList<>();
		Map<String, PolicyFile> files = new LinkedHashMap<>();
		for (String pattern : this.patterns) {
			try {
				List<Resource> found = Arrays.stream(this.resolver.getResources(pattern))
					.filter(Resource::exists)
					.sorted(Comparator.comparing(Resource::getDescription))
					.toList();
				if (found.isEmpty()) {
					problems.add(new Problem(Position.of(pattern),
							"No policy file is there. Write a first one with \"graphql-policy init -s SCHEMA\", or set "
									+ PROPERTY + "."));
				}
				for (Resource resource : found) {
					try (InputStream in = resource.getInputStream()) {
						files.putIfAbsent(resource.isFile() ? resource.getFile().getCanonicalPath()
								: resource.getURL().toString(), PolicyFile.read(name(resource), in));
					}
				}
			}
			catch (IOException ex) {
				problems.add(new Problem(Position.of(pattern),
						"The policy file cannot be read: " + Text.oneLine(ex.toString())));
			}
		}
		if (!problems.isEmpty()) {
			throw new InvalidPolicyException(problems);
		}
		return List.copyOf(files.values());
	}

	// A URL's user name, password and query stay out of logs and health details.
	private static String name(Resource resource) throws IOException {
		if (resource instanceof ClassPathResource classPath) {
			return classPath.getPath();
		}
		return resource.isFile() ? resource.getFile().getPath() : resource.getURL().getPath();
	}

}
