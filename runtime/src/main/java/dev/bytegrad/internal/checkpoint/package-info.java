/**
 * Differentiates a long loop by running its steps again from stored states.
 *
 * <p>May import {@code internal.engine}, {@code internal.inputs}, {@code internal.refusal} and
 * {@code core.*}.
 */
@NullMarked
package dev.bytegrad.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
