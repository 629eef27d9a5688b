/**
 * What an application that hosts the agent keeps: its running code, its state and its rights. Each
 * test runs its program in a forked JVM.
 */
package dev.bytegrad.host;
