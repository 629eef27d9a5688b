/** The command line of the agent's jar. May import all of the agent, the runtime and picocli. */
@NullMarked
package dev.bytegrad.agent.tools.cli;

import org.jspecify.annotations.NullMarked;
