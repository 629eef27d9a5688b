/** Tests of the rules for Fourier transforms. */
package dev.bytegrad.rules.fourier;
