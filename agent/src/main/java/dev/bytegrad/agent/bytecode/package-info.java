/**
 * What all generators of code share: the table of hooks, the table of double opcodes, descriptors,
 * sizes and a writer of instructions.
 *
 * <p>May import {@code core.ops} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.bytecode;

import org.jspecify.annotations.NullMarked;
