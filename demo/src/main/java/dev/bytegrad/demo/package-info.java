/**
 * The command line, which picks a demo. Each demo has a package of its own below this one.
 *
 * <p>May import the API, {@code demo.fit}, {@code demo.minimum}, {@code demo.nlp}, {@code
 * demo.submit}, {@code demo.text}, {@code demo.tour} and {@code internal.text}.
 */
@NullMarked
package dev.bytegrad.demo;

import org.jspecify.annotations.NullMarked;
