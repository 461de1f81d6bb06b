/**
 * Hands a caller's row rules to the application, for its own queries.
 */
@NullMarked
package dev.gatehouse.policy.internal.query;

import org.jspecify.annotations.NullMarked;
