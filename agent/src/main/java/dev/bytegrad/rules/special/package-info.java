/**
 * Special functions, by every argument, and what other rules need of them.
 *
 * <p>May import the API, {@code internal.rules.*} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.rules.special;

import org.jspecify.annotations.NullMarked;
