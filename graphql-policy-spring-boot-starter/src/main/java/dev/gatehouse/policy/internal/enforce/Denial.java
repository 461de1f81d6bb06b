package dev.gatehouse.policy.internal.enforce;

import dev.gatehouse.policy.internal.decide.Decision;

/**
 * One kind of denial in a request; the rows of a list share it.
 *
 * @param place the coordinate of the element that was denied
 * @param counter adds one to its metric
 */
record Denial(String place, Decision decision, DenialCode code, Runnable counter) {
}
