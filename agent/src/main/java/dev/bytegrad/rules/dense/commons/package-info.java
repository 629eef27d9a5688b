/**
 * The dense linear algebra of Commons Math 3 and Hipparchus.
 *
 * <p>Large operands on the tape become blocks. Small ones, and those in a graph, are left to the
 * library's own code wherever that has the right derivatives, which keeps replays bit for bit.
 *
 * <p>May import the API, {@code rules.dense.math}, {@code internal.rules.*} and {@code
 * core.recorder}.
 */
@NullMarked
package dev.bytegrad.rules.dense.commons;

import org.jspecify.annotations.NullMarked;
