/**
 * The methods that can be watched, read from class files.
 *
 * <p>May import {@code agent.catalog} and ASM.
 */
@NullMarked
package dev.bytegrad.agent.watch.methods;

import org.jspecify.annotations.NullMarked;
