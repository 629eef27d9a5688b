/**
 * Gives a class its prologues by splicing its bytes, which is all that most classes ever need.
 *
 * <p>May import {@code agent.bytecode}, {@code agent.instrument.scan}, {@code core} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.instrument.splice;

import org.jspecify.annotations.NullMarked;
