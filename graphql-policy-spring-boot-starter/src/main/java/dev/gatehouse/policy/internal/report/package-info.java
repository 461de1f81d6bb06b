/**
 * Turns denials into errors, log lines, metrics and events.
 */
@NullMarked
package dev.gatehouse.policy.internal.report;

import org.jspecify.annotations.NullMarked;
