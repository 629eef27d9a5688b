/**
 * Rigorous enclosures over a box, by the other sweeps in interval arithmetic.
 *
 * <p>May import {@code core.graph}, {@code core.ops}, {@code internal.sweep.first}, {@code
 * internal.sweep.matrix}, {@code internal.sweep.memory}, {@code internal.sweep.replay} and {@code
 * internal.sweep.second}.
 */
@NullMarked
package dev.bytegrad.internal.sweep.interval;

import org.jspecify.annotations.NullMarked;
