/**
 * Finite differences, against which a gradient is checked.
 *
 * <p>May import only the JDK.
 */
@NullMarked
package dev.bytegrad.internal.differences;

import org.jspecify.annotations.NullMarked;
