/**
 * Fourier transforms and their kin. Each is linear, and its transpose is a transform of the same
 * library, so a block keeps nothing. Graphs record the library's code, which has no special case.
 *
 * <p>May import the API, {@code internal.rules.*} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.rules.fourier;

import org.jspecify.annotations.NullMarked;
