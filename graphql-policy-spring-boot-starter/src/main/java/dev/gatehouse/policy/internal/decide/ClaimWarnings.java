package dev.gatehouse.policy.internal.decide;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import dev.gatehouse.policy.internal.file.ClaimName;
import dev.gatehouse.policy.internal.file.Text;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Says once for each application why a policy does not see a claim. */
final class ClaimWarnings {

	private static final Log logger = LogFactory.getLog(ClaimWarnings.class);

	private final Set<String> logged = ConcurrentHashMap.newKeySet();

	/** A claim's values, with a warning if it has a part that cannot be read. */
	Set<String> listed(Map<String, Object> claims, ClaimName name) {
		return ClaimValues.listed(claims, name,
				() -> warnOnce("The claim " + Text.quote(name.text())
						+ " has a part of no known shape, which no policy sees."
						+ " Known are a text, an object with a \"value\", and a list of those. Point to the values with"
						+ " a JSON Pointer, or turn them into authorities in Spring Security."));
	}

	void callerHasNoClaims(String condition) {
		warnOnce("The condition " + Text.quote(condition)
				+ " cannot match a caller who signed in without a token, because it compares with a claim and"
				+ " such a caller has no claims. Compare with {\"$caller\": \"name\"} in \"where\" or"
				+ " \"where_argument\", or add the claim with a ClaimSource bean.");
	}

	private void warnOnce(String message) {
		if (this.logged.add(message)) {
			logger.warn(message);
		}
	}

}
