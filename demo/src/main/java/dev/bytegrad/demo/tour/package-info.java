/**
 * The tour: differentiates the models through the public API, and checks the results.
 *
 * <p>May import the API, {@code demo.models}, {@code demo.text}, {@code internal.text} and Commons
 * Math.
 */
@NullMarked
package dev.bytegrad.demo.tour;

import org.jspecify.annotations.NullMarked;
