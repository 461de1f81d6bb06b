@NullMarked
package dev.gatehouse.parity;

import org.jspecify.annotations.NullMarked;
