/**
 * What a recording tells its user: warnings, refusals, their words and their source lines.
 *
 * <p>May import {@code core}, {@code core.handle} and {@code core.ops}.
 */
@NullMarked
package dev.bytegrad.core.findings;

import org.jspecify.annotations.NullMarked;
