/**
 * Decides what a caller may do with a row: before a field that takes its id, and for a
 * field that tells the client.
 */
@NullMarked
package dev.gatehouse.policy.internal.write;

import org.jspecify.annotations.NullMarked;
