/**
 * Distributions whose own code has special cases, or searches for a quantile. The others need only
 * the rules of the special functions.
 *
 * <p>May import the API, {@code rules.special}, {@code internal.rules.*} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.rules.distributions;

import org.jspecify.annotations.NullMarked;
