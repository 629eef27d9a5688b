/**
 * The static methods that recording code calls, for any recording on any thread.
 *
 * <p>May import {@code core}, {@code core.escape}, {@code core.findings}, {@code core.graph},
 * {@code core.handle}, {@code core.heap}, {@code core.ops}, {@code core.recorder} and {@code
 * core.tape}.
 */
@NullMarked
package dev.bytegrad.core.hooks;

import org.jspecify.annotations.NullMarked;
