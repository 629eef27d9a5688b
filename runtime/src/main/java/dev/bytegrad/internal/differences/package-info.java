/**
 * What a function's values and recorded slopes along a line say about its derivative: polynomial
 * fits on a ladder of windows, and the finite differences that come from them.
 *
 * <p>May import only the JDK.
 */
@NullMarked
package dev.bytegrad.internal.differences;

import org.jspecify.annotations.NullMarked;
