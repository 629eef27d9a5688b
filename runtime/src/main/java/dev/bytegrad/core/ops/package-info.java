/**
 * The table of elementary operations, with the mathematics of each written once for both tapes and
 * every sweep, and the decisions that a program can make on a value.
 *
 * <p>May import only the JDK.
 */
@NullMarked
package dev.bytegrad.core.ops;

import org.jspecify.annotations.NullMarked;
