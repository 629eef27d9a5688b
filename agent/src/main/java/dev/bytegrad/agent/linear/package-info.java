/**
 * Factorises sparse matrices for the core, with a relocated copy of EJML.
 *
 * <p>May import {@code core.linear} and EJML.
 */
@NullMarked
package dev.bytegrad.agent.linear;

import org.jspecify.annotations.NullMarked;
