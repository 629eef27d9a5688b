/**
 * Matrices that the agent factorises for the core, which may use no library.
 *
 * <p>May import only the JDK.
 */
@NullMarked
package dev.bytegrad.core.linear;

import org.jspecify.annotations.NullMarked;
