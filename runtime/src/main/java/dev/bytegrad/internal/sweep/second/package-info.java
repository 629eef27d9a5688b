/** Second-order sweeps. May import {@code sweep.first}, {@code sweep.matrix} and the core. */
@NullMarked
package dev.bytegrad.internal.sweep.second;

import org.jspecify.annotations.NullMarked;
