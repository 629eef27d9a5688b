/**
 * Second-order sweeps over a graph.
 *
 * <p>May import {@code core.graph}, {@code core.ops}, {@code internal.sweep.first}, {@code
 * internal.sweep.matrix} and {@code internal.sweep.memory}.
 */
@NullMarked
package dev.bytegrad.internal.sweep.second;

import org.jspecify.annotations.NullMarked;
