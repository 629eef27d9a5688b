/**
 * The compiler for the first-order tape: it keeps doubles unboxed, and records straight-line
 * arithmetic as few statements. What it does not fuse is lowered.
 *
 * <p>May import {@code agent.bytecode}, {@code agent.catalog}, {@code agent.compiler.lower}, {@code
 * agent.diagnostics}, {@code core.audit}, {@code core.ops}, {@code core.tape} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.compiler.fuse;

import org.jspecify.annotations.NullMarked;
