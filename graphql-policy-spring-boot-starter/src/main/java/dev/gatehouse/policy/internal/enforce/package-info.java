/**
 * Installs enforcement in the engine, and checks whole operations and subscriptions.
 */
@NullMarked
package dev.gatehouse.policy.internal.enforce;

import org.jspecify.annotations.NullMarked;
