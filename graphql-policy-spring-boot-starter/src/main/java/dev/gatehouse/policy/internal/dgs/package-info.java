/**
 * What Netflix DGS needs beyond Spring for GraphQL.
 */
@NullMarked
package dev.gatehouse.policy.internal.dgs;

import org.jspecify.annotations.NullMarked;
