/**
 * What the agent's jar offers from the command line.
 *
 * <p>The classes are in the packages below this one.
 */
@NullMarked
package dev.bytegrad.agent.tools;

import org.jspecify.annotations.NullMarked;
