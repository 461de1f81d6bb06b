/**
 * Reads the data fetchers of Netflix DGS, and takes part in building its schema. DGS
 * tells which method is behind a field, and how it is bound, only through beans of its
 * {@code internal} packages. {@code DgsTests} runs against them.
 */
@NullMarked
package dev.gatehouse.validation.internal.dgs;

import org.jspecify.annotations.NullMarked;
