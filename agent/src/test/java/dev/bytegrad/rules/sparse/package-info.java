/** Tests of the rules for iterative and sparse linear algebra. */
package dev.bytegrad.rules.sparse;
