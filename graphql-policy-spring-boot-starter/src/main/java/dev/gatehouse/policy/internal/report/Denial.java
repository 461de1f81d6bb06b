package dev.gatehouse.policy.internal.report;

import dev.gatehouse.policy.internal.decide.Decision;

/**
 * One kind of denial in a request; the rows of a list share it.
 *
 * @param coordinate names the element that was denied
 * @param counter adds one to its metric
 */
public record Denial(String coordinate, Decision decision, DenialCode code, Runnable counter) {
}
