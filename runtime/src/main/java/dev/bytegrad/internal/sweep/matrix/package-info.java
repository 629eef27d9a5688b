/**
 * Where sweeps put the entries of a matrix. May import {@code core.rules} and the public
 * exceptions.
 */
@NullMarked
package dev.bytegrad.internal.sweep.matrix;

import org.jspecify.annotations.NullMarked;
