/**
 * The hooks in reflection, stack traces and the lambdas that were made before the agent attached.
 *
 * <p>May import {@code core}, {@code core.escape}, {@code core.hooks}, {@code core.hooks.idle} and
 * {@code core.recorder}.
 */
@NullMarked
package dev.bytegrad.core.hooks.reflect;

import org.jspecify.annotations.NullMarked;
