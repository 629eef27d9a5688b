/**
 * The way in to the sweeps over a finished graph.
 *
 * <p>May import {@code internal.sweep.*}, {@code internal.refusal} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.internal.sweep;

import org.jspecify.annotations.NullMarked;
