/**
 * The rules of LAPACK, and of the two functions of Breeze that are smooth where its factors are
 * not.
 *
 * <p>May import the API, {@code rules.dense.math}, {@code rules.netlib.algebra}, {@code
 * rules.netlib.operands}, {@code internal.rules.*} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.rules.netlib.lapack;

import org.jspecify.annotations.NullMarked;
