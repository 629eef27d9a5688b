/** {@code Derivatives.verify} on functions whose derivatives are known in closed form. */
package dev.bytegrad.verify;
