/**
 * The rules of LAPACK, and of the functions of Breeze that those do not suffice for.
 *
 * <p>May import the API, {@code rules.dense.math}, {@code rules.netlib.algebra}, {@code
 * rules.netlib.operands}, {@code internal.rules.*} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.rules.netlib.lapack;

import org.jspecify.annotations.NullMarked;
