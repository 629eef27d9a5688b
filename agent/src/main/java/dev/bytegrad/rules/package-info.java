/**
 * The shipped rules, with a package for each family of mathematics. Unlike the rest of bytegrad
 * they are rewritten as a library is, so their arithmetic is recorded. They are compiled without
 * the libraries that they describe.
 *
 * <p>May import only the JDK.
 */
@NullMarked
package dev.bytegrad.rules;

import org.jspecify.annotations.NullMarked;
