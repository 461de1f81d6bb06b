/**
 * Reads the annotated controllers of Spring for GraphQL.
 */
@NullMarked
package dev.gatehouse.validation.internal.controller;

import org.jspecify.annotations.NullMarked;
