/**
 * Puts a method's recording code, its twin, into a class of its own: a companion.
 *
 * <p>May import {@code agent.bytecode}, {@code agent.compiler}, {@code agent.compiler.inline},
 * {@code agent.diagnostics}, {@code agent.instrument.prologue}, {@code agent.instrument.rewrite},
 * {@code core}, {@code core.companion} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.instrument.companion;

import org.jspecify.annotations.NullMarked;
