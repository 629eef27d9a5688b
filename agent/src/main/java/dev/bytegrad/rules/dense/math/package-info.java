/**
 * The derivatives of dense linear algebra, whatever the library.
 *
 * <p>Each entry takes operands that may hold handles, and the real results that a library computed
 * from them. It returns those results as handles in new arrays, and neither changes nor keeps an
 * argument. On the tape it records a block with the identities of Giles (2008) and Murray (2016).
 * In a graph it records a formula without special cases, and guards what that formula decides. What
 * the library itself decides, such as that a matrix is singular, is for the caller to guard.
 *
 * <p>May import {@code internal.rules.*} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.rules.dense.math;

import org.jspecify.annotations.NullMarked;
