/**
 * Adaptive integrators of differential equations. Their events are found by root finders, which
 * have rules of their own.
 *
 * <p>May import the API, {@code internal.rules.*} and {@code core.findings}.
 */
@NullMarked
package dev.bytegrad.rules.ode;

import org.jspecify.annotations.NullMarked;
