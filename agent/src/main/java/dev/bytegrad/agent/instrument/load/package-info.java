/**
 * Installs the agent, decides what happens to each class as it loads, and has twins compiled at
 * their first use.
 *
 * <p>May import the API, {@code agent.instrument.*}, {@code agent.linear}, {@code agent.rules},
 * {@code internal.rules}, {@code agent.compiler.inline}, {@code agent.bytecode}, {@code
 * agent.catalog}, {@code agent.diagnostics}, {@code agent.options}, {@code core.*} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.instrument.load;

import org.jspecify.annotations.NullMarked;
