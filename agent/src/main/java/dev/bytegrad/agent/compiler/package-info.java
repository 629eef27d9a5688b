/**
 * Turns a method into recording code. This package has the pipeline, and those below it the passes.
 *
 * <p>May import {@code agent.bytecode}, {@code agent.compiler.fuse}, {@code agent.compiler.inline},
 * {@code agent.compiler.lower}, {@code agent.diagnostics} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.compiler;

import org.jspecify.annotations.NullMarked;
