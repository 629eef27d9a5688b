/**
 * The demo {@code minimum}: interval branch and bound over a recording.
 *
 * <p>May import the API, {@code demo.models}, {@code demo.text}, {@code internal.text} and Commons
 * Math.
 */
@NullMarked
package dev.bytegrad.demo.minimum;

import org.jspecify.annotations.NullMarked;
