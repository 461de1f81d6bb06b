/**
 * Turns row conditions into JPA queries. Loaded only if JPA is on the class path.
 */
@NullMarked
package dev.gatehouse.policy.internal.jpa;

import org.jspecify.annotations.NullMarked;
