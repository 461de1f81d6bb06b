/**
 * Stands before a field's own fetcher, and runs the interceptors of that field.
 */
@NullMarked
package dev.gatehouse.policy.internal.guard;

import org.jspecify.annotations.NullMarked;
