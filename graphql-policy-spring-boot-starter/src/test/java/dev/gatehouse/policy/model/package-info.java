/**
 * The reference model of rules on rows, and random cases for it. It uses none of the
 * starter's code.
 */
@NullMarked
package dev.gatehouse.policy.model;

import org.jspecify.annotations.NullMarked;
