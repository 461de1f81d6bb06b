/**
 * What differs on Spring Boot 3.5, and the refusal of older lines.
 */
@NullMarked
package dev.gatehouse.policy.internal.compat;

import org.jspecify.annotations.NullMarked;
