/**
 * The rules of the BLAS.
 *
 * <p>May import the API, {@code rules.netlib.algebra}, {@code rules.netlib.operands}, {@code
 * internal.rules.*} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.rules.netlib.blas;

import org.jspecify.annotations.NullMarked;
