/**
 * Holds recorded derivatives to the function around their point, and replaces those that are wrong.
 * {@code GradientVerifier} is the place to start.
 *
 * <p>May import {@code internal.differences}, {@code internal.engine}, {@code internal.refusal},
 * {@code internal.sweep}, {@code internal.sweep.matrix}, {@code internal.text}, {@code
 * core.findings} and {@code core.graph}.
 */
@NullMarked
package dev.bytegrad.internal.verify;

import org.jspecify.annotations.NullMarked;
