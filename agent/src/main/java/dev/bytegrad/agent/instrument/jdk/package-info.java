/**
 * The patches to the JDK's own classes, and the bridges to {@code Math}.
 *
 * <p>May import {@code agent.bytecode}, {@code agent.catalog}, {@code agent.instrument.prologue},
 * {@code core.escape}, {@code core.findings} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.instrument.jdk;

import org.jspecify.annotations.NullMarked;
