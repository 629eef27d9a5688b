/**
 * Turns one instruction at a time into calls of the hooks. This is right for any method and any
 * recording. May import {@code agent.scan}, the core and ASM.
 */
@NullMarked
package dev.bytegrad.agent.compiler.lower;

import org.jspecify.annotations.NullMarked;
