/**
 * Rewrites a class with ASM: its twins, its method references and its loops that wait for work.
 *
 * <p>May import {@code agent.bytecode}, {@code agent.catalog}, {@code agent.compiler}, {@code
 * agent.compiler.inline}, {@code agent.compiler.lower}, {@code agent.diagnostics}, {@code
 * agent.instrument.jdk}, {@code agent.instrument.prologue}, {@code agent.instrument.scan}, {@code
 * core}, {@code core.hooks.reflect} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.instrument.rewrite;

import org.jspecify.annotations.NullMarked;
