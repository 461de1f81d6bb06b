/** Reviews: rules on rows, for queries, writes and buttons. */
@NullMarked
package dev.gatehouse.sample.reviews;

import org.jspecify.annotations.NullMarked;
