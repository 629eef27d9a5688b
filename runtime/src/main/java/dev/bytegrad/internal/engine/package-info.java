/**
 * Opens and closes recordings for the facade, and finds or attaches the agent. May import {@code
 * dev.bytegrad} and the core, but may touch the core only after {@code AgentConnection.require}.
 */
@NullMarked
package dev.bytegrad.internal.engine;

import org.jspecify.annotations.NullMarked;
