/**
 * Differentiates the answer of a solver by the equations that it solves.
 *
 * <p>May import {@code internal.engine}, {@code internal.rules}, {@code internal.rules.kit}, {@code
 * internal.sweep.*} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.internal.rules.implicit;

import org.jspecify.annotations.NullMarked;
