/**
 * Where sweeps put the entries of a matrix.
 *
 * <p>May import {@code internal.refusal} and {@code internal.sweep.memory}.
 */
@NullMarked
package dev.bytegrad.internal.sweep.matrix;

import org.jspecify.annotations.NullMarked;
