/**
 * Holds the build to what has been released. The resources are copies from the release, and never
 * change.
 */
package dev.bytegrad.released;
