/**
 * The one way to lay out a table of text.
 *
 * <p>May import only the JDK.
 */
@NullMarked
package dev.bytegrad.internal.text;

import org.jspecify.annotations.NullMarked;
