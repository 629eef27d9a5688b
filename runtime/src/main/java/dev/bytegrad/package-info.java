/**
 * The public API. Start at {@link dev.bytegrad.Derivatives}. It touches no class of the core before
 * the engine has found the agent.
 *
 * <p>May import {@code internal.*}, {@code core.findings} and {@code core.graph}.
 */
@NullMarked
package dev.bytegrad;

import org.jspecify.annotations.NullMarked;
