/**
 * The state of one request, and of each response to it.
 */
@NullMarked
package dev.gatehouse.policy.internal.request;

import org.jspecify.annotations.NullMarked;
