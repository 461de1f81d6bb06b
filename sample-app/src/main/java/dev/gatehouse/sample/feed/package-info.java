/** Subscriptions, on one instance or across several. */
@NullMarked
package dev.gatehouse.sample.feed;

import org.jspecify.annotations.NullMarked;
