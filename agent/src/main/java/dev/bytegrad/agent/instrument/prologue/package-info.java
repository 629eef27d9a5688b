/**
 * The code that tests the gate at the start of a method, and the stubs that it leads to.
 *
 * <p>May import {@code agent.bytecode}, {@code agent.compiler.lower} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.instrument.prologue;

import org.jspecify.annotations.NullMarked;
