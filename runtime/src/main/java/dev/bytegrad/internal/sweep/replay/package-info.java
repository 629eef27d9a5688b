/** Makes graphs out of other graphs. May import the core and the public exceptions. */
@NullMarked
package dev.bytegrad.internal.sweep.replay;

import org.jspecify.annotations.NullMarked;
