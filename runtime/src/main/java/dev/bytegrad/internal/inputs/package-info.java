/**
 * Finds, names and copies the doubles in an object graph. May import the core, and is used only
 * once the agent is there.
 */
@NullMarked
package dev.bytegrad.internal.inputs;

import org.jspecify.annotations.NullMarked;
