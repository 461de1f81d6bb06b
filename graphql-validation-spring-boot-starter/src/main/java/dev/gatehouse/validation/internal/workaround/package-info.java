/**
 * What a framework has no supported way for. Each class gives its reason, and has a test
 * that fails when the framework changes under it.
 */
@NullMarked
package dev.gatehouse.validation.internal.workaround;

import org.jspecify.annotations.NullMarked;
