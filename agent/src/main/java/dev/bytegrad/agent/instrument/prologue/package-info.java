/**
 * The test of the gate before recording code or a hook that lies in the method itself.
 *
 * <p>May import {@code agent.bytecode}, {@code agent.compiler.lower} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.instrument.prologue;

import org.jspecify.annotations.NullMarked;
