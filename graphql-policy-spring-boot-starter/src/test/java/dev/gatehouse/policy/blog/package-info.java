/**
 * A database of entities as people map them.
 */
@NullMarked
package dev.gatehouse.policy.blog;

import org.jspecify.annotations.NullMarked;
