/**
 * Changes classes as they load, so that their methods lead to recording code.
 *
 * <p>The classes are in the packages below this one.
 */
@NullMarked
package dev.bytegrad.agent.instrument;

import org.jspecify.annotations.NullMarked;
