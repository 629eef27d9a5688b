/**
 * All of the runtime that lies between the API and the core. None of it is API, and any release may
 * change it.
 *
 * <p>The classes are in the packages below this one.
 */
@NullMarked
package dev.bytegrad.internal;

import org.jspecify.annotations.NullMarked;
