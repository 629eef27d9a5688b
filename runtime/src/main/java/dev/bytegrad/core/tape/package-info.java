/**
 * The first-order tape, which fused code writes and one flat loop sweeps.
 *
 * <p>May import {@code core}, {@code core.audit}, {@code core.findings}, {@code core.handle},
 * {@code core.heap}, {@code core.ops} and {@code core.recorder}.
 */
@NullMarked
package dev.bytegrad.core.tape;

import org.jspecify.annotations.NullMarked;
