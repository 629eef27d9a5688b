/**
 * Follows active values that leave the type double, and refuses those that come back without their
 * derivative.
 *
 * <p>May import {@code core.findings} and {@code core.heap}.
 */
@NullMarked
package dev.bytegrad.core.escape;

import org.jspecify.annotations.NullMarked;
