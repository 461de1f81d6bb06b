/**
 * Reads the properties of an application's objects, and compares values by their type.
 */
@NullMarked
package dev.gatehouse.policy.internal.value;

import org.jspecify.annotations.NullMarked;
