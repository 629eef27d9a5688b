/**
 * The demo {@code nlp}: constrained problems, solved through the binding to Ipopt.
 *
 * <p>May import {@code demo.ipopt}, {@code demo.models}, {@code demo.text}, {@code internal.text}
 * and Commons Math.
 */
@NullMarked
package dev.bytegrad.demo.nlp;

import org.jspecify.annotations.NullMarked;
