/**
 * What the starter asks a database about rows, free of JPA's types.
 */
@NullMarked
package dev.gatehouse.policy.internal.entity;

import org.jspecify.annotations.NullMarked;
