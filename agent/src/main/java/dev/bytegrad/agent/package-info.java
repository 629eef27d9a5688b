/**
 * Where the JVM starts the agent.
 *
 * <p>May import {@code agent.instrument.load}, {@code agent.options}, {@code agent.watch} and Byte
 * Buddy.
 */
@NullMarked
package dev.bytegrad.agent;

import org.jspecify.annotations.NullMarked;
