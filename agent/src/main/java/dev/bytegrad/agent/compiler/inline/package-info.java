/**
 * Opens small methods and short-lived objects to the fuser, which cannot see across a call.
 *
 * <p>May import {@code agent.bytecode}, {@code agent.catalog}, {@code agent.compiler.fuse}, {@code
 * agent.compiler.lower}, {@code agent.diagnostics}, {@code core}, {@code core.hooks} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.compiler.inline;

import org.jspecify.annotations.NullMarked;
