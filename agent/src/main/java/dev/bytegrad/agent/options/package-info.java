/**
 * The options after {@code -javaagent:bytegrad-agent.jar=}.
 *
 * <p>May import only the JDK.
 */
@NullMarked
package dev.bytegrad.agent.options;

import org.jspecify.annotations.NullMarked;
