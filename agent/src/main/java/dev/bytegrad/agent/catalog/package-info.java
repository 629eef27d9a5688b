/**
 * The classes and methods of the JDK and of libraries that are not simply rewritten like any other,
 * each with its reason.
 *
 * <p>May import {@code agent.bytecode}, {@code core.ops} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.catalog;

import org.jspecify.annotations.NullMarked;
