/**
 * Reads from a method's code what each comparison and rounding is for, so that warnings can tell a
 * switch from a check, a clamp or a look-up.
 *
 * <p>May import {@code core.findings}, {@code core.hooks} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.compiler.roles;

import org.jspecify.annotations.NullMarked;
