/**
 * The command line of the agent's jar.
 *
 * <p>May import {@code agent.bytecode}, the API, {@code agent}, {@code agent.options}, {@code
 * agent.tools.report}, {@code agent.watch.calls}, {@code agent.watch.methods}, {@code core}, {@code
 * internal.text}, ASM, Jackson and picocli.
 */
@NullMarked
package dev.bytegrad.agent.tools.cli;

import org.jspecify.annotations.NullMarked;
