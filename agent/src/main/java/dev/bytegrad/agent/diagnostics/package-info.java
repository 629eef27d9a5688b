/**
 * Shows what the agent did: the options {@code explain} and {@code dump}, and its own faults.
 *
 * <p>May import {@code agent.bytecode}, {@code agent.options}, {@code internal.text} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.diagnostics;

import org.jspecify.annotations.NullMarked;
