/**
 * The demo {@code fit}: least squares and maximum likelihood.
 *
 * <p>May import the API, {@code demo.models}, {@code demo.nist}, {@code demo.text}, {@code
 * internal.text} and Commons Math.
 */
@NullMarked
package dev.bytegrad.demo.fit;

import org.jspecify.annotations.NullMarked;
