/**
 * Asks of a closed recording whether its path may mislead: fragile decisions, inputs that act
 * through steps alone, and singular points. Tapes and graphs share it, and so give the same
 * warnings.
 *
 * <p>May import {@code core.findings} and {@code core.ops}.
 */
@NullMarked
package dev.bytegrad.core.audit;

import org.jspecify.annotations.NullMarked;
