/**
 * Compiles the schema, resolver methods and hooks into one plan per field, at start-up.
 */
@NullMarked
package dev.gatehouse.validation.internal.compile;

import org.jspecify.annotations.NullMarked;
