/**
 * Checks what callers pass to the API, and finds a method that is given by name.
 *
 * <p>May import only the JDK.
 */
@NullMarked
package dev.bytegrad.internal.arguments;

import org.jspecify.annotations.NullMarked;
