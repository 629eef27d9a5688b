/**
 * The root of the recording core: the gate, and the way back to the agent. The agent defines the
 * core in the boot loader, so that every class loader and the JDK see one copy. So no part of it
 * may use more of the JDK than {@code java.base}.
 *
 * <p>May import {@code core.handle} and {@code core.linear}.
 */
@NullMarked
package dev.bytegrad.core;

import org.jspecify.annotations.NullMarked;
