/**
 * Rewrites a class with ASM: its method references, its loops that wait for work, and the methods
 * that hold their recording code themselves.
 *
 * <p>May import {@code agent.bytecode}, {@code agent.catalog}, {@code agent.compiler}, {@code
 * agent.compiler.inline}, {@code agent.compiler.lower}, {@code agent.diagnostics}, {@code
 * agent.instrument.jdk}, {@code agent.instrument.prologue}, {@code agent.instrument.scan}, {@code
 * core} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.instrument.rewrite;

import org.jspecify.annotations.NullMarked;
