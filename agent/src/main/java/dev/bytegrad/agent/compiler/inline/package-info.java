/**
 * Opens small methods and short-lived objects to the fuser, which cannot see across a call. May
 * import {@code fuse}, {@code lower}, {@code scan}, the core and ASM.
 */
@NullMarked
package dev.bytegrad.agent.compiler.inline;

import org.jspecify.annotations.NullMarked;
