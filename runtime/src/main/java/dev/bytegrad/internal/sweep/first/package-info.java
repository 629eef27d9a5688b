/**
 * First-order sweeps over a graph, in any arithmetic.
 *
 * <p>May import {@code core.graph}, {@code core.ops}, {@code internal.sweep.matrix} and {@code
 * internal.sweep.memory}.
 */
@NullMarked
package dev.bytegrad.internal.sweep.first;

import org.jspecify.annotations.NullMarked;
