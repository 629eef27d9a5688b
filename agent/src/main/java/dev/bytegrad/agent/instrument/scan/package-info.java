/**
 * Finds the methods that need rewriting, fast enough for every class that loads, and knows which
 * library functions stand apart. May import ASM's reader and {@code core.rules}.
 */
@NullMarked
package dev.bytegrad.agent.instrument.scan;

import org.jspecify.annotations.NullMarked;
