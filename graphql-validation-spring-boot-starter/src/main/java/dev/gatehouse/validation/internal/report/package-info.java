/**
 * Words violations, and puts them in an error, a payload or a union member.
 */
@NullMarked
package dev.gatehouse.validation.internal.report;

import org.jspecify.annotations.NullMarked;
