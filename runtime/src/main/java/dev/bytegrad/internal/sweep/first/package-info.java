/**
 * First-order sweeps over a graph, in any arithmetic.
 *
 * <p>May import {@code core.graph}, {@code core.ops} and {@code internal.sweep.matrix}.
 */
@NullMarked
package dev.bytegrad.internal.sweep.first;

import org.jspecify.annotations.NullMarked;
