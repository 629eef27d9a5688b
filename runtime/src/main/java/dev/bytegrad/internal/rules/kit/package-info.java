/**
 * What shipped rules are written with.
 *
 * <p>May import {@code internal.engine}, {@code internal.refusal} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.internal.rules.kit;

import org.jspecify.annotations.NullMarked;
