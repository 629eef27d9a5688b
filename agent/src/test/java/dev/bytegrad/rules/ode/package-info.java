/** Holds the rules of adaptive integrators to closed forms. */
package dev.bytegrad.rules.ode;
