/**
 * Helpers that are compiled into the tests of every module. They import only the JDK, JUnit,
 * AssertJ and ArchUnit.
 */
package dev.bytegrad.testing;
