/**
 * The hooks that code calls even while nothing is being recorded. They are defined at start-up, and
 * use the rest of the core only once it is defined too.
 *
 * <p>May import {@code core}, {@code core.escape}, {@code core.findings}, {@code core.handle},
 * {@code core.hooks}, {@code core.ops} and {@code core.recorder}.
 */
@NullMarked
package dev.bytegrad.core.hooks.idle;

import org.jspecify.annotations.NullMarked;
