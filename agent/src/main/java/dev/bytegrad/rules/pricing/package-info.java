/**
 * Strata's closed-form prices and volatilities, at the money and at other round points.
 *
 * <p>May import the API, {@code rules.special}, {@code internal.rules.*} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.rules.pricing;

import org.jspecify.annotations.NullMarked;
