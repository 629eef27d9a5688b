/**
 * Prints numbers and tables for the demos.
 *
 * <p>May import {@code internal.text}.
 */
@NullMarked
package dev.bytegrad.demo.text;

import org.jspecify.annotations.NullMarked;
