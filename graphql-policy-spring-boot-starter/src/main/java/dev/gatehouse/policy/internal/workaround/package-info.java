/**
 * What reaches around a framework, each with its reason.
 */
@NullMarked
package dev.gatehouse.policy.internal.workaround;

import org.jspecify.annotations.NullMarked;
