/**
 * Finds, names and copies the doubles in an object graph. It is used only once the agent is there.
 *
 * <p>May import {@code internal.rules.kit}, {@code internal.engine}, {@code core.handle}, {@code
 * core.heap} and {@code core.recorder}.
 */
@NullMarked
package dev.bytegrad.internal.inputs;

import org.jspecify.annotations.NullMarked;
