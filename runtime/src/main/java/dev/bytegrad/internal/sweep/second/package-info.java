/**
 * Second-order sweeps over a graph.
 *
 * <p>May import {@code core.graph}, {@code core.ops}, {@code internal.refusal}, {@code
 * internal.sweep.first} and {@code internal.sweep.matrix}.
 */
@NullMarked
package dev.bytegrad.internal.sweep.second;

import org.jspecify.annotations.NullMarked;
