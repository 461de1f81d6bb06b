/**
 * Reads the caller from Spring Security.
 */
@NullMarked
package dev.gatehouse.policy.internal.caller;

import org.jspecify.annotations.NullMarked;
