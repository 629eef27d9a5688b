/**
 * Finds the operands of a BLAS or LAPACK call in its arrays, and runs the call on their real
 * values.
 *
 * <p>May import {@code rules.netlib.algebra}, {@code internal.rules.*} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.rules.netlib.operands;

import org.jspecify.annotations.NullMarked;
