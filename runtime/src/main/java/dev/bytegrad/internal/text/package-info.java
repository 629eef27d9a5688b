/**
 * Text for people: tables, and names that are safe to print.
 *
 * <p>May import only the JDK.
 */
@NullMarked
package dev.bytegrad.internal.text;

import org.jspecify.annotations.NullMarked;
