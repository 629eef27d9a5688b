/** Tests of the rules for complex numbers. */
package dev.bytegrad.rules.complex;
