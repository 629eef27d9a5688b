/**
 * Products and triangular solves of full, triangular, symmetric and banded matrices, with their
 * derivatives.
 *
 * <p>May import {@code internal.rules.*} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.rules.netlib.algebra;

import org.jspecify.annotations.NullMarked;
