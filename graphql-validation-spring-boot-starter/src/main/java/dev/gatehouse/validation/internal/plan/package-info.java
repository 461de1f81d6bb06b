/**
 * What there is to check for each field. Nothing here changes after start-up.
 */
@NullMarked
package dev.gatehouse.validation.internal.plan;

import org.jspecify.annotations.NullMarked;
