/**
 * The compiler for the first-order tape: it keeps doubles unboxed, and records straight-line
 * arithmetic as few statements. What it does not fuse it leaves to {@code agent.lower}. May import
 * that, {@code agent.scan}, the core and ASM.
 */
@NullMarked
package dev.bytegrad.agent.compiler.fuse;

import org.jspecify.annotations.NullMarked;
