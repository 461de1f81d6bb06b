@NullMarked
package dev.gatehouse.parity.store;

import org.jspecify.annotations.NullMarked;
