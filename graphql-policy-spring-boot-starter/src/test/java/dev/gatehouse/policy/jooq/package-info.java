/**
 * An example to copy: a caller's rule on rows as a jOOQ condition.
 */
@NullMarked
package dev.gatehouse.policy.jooq;

import org.jspecify.annotations.NullMarked;
