/** Holds the module's packages to the import rules. */
package dev.bytegrad.architecture;
