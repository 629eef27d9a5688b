package dev.bytegrad.core.escape;

import dev.bytegrad.core.findings.SourcePlace;

/**
 * An active value that left the type double.
 *
 * @param handle the bits that stood for it
 * @param unit the place of the last digit that a format has kept, or 0 if it kept all
 */
record Exit(Representation form, long handle, double value, double unit, SourcePlace place) {}
