/**
 * Finds the methods that need rewriting, fast enough for every class that loads.
 *
 * <p>May import {@code agent.bytecode}, {@code agent.catalog} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.instrument.scan;

import org.jspecify.annotations.NullMarked;
