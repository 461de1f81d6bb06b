/**
 * Hides the rows that a caller may not read from whatever a field returns.
 */
@NullMarked
package dev.gatehouse.policy.internal.rows;

import org.jspecify.annotations.NullMarked;
