/**
 * Turns one instruction at a time into calls of the hooks. This is right for any method and any
 * recording.
 *
 * <p>May import {@code agent.bytecode}, {@code agent.catalog}, {@code agent.compiler.roles}, {@code
 * core.escape}, {@code core.findings}, {@code core.ops} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.compiler.lower;

import org.jspecify.annotations.NullMarked;
