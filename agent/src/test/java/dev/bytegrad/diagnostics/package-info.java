/** Tests of what the agent shows of its own work and its own faults. */
package dev.bytegrad.diagnostics;
