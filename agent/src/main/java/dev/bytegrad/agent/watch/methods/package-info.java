/**
 * The methods that can be watched, read from class files. May import {@code options}, {@code scan}
 * and ASM.
 */
@NullMarked
package dev.bytegrad.agent.watch.methods;

import org.jspecify.annotations.NullMarked;
