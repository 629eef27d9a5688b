/**
 * Finds or attaches the agent, and opens and closes recordings. It touches the core only after
 * {@code AgentConnection.require}.
 *
 * <p>May import {@code internal.refusal} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.internal.engine;

import org.jspecify.annotations.NullMarked;
