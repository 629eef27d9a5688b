/**
 * Root finders and minimisers, by the implicit function theorem.
 *
 * <p>May import the API, {@code internal.rules.*} and {@code core.*}.
 */
@NullMarked
package dev.bytegrad.rules.solvers;

import org.jspecify.annotations.NullMarked;
