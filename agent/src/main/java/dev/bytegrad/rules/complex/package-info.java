/**
 * Elementary functions of complex numbers, where a library has special cases on the axes.
 *
 * <p>May import the API, {@code rules.special}, {@code internal.rules.*} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.rules.complex;

import org.jspecify.annotations.NullMarked;
