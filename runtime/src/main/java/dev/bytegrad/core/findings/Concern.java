package dev.bytegrad.core.findings;

/**
 * What a warning says, wherever it arises. {@link Concerns} has them all.
 *
 * @param event what happened, and what that means for the derivative
 * @param advice what to do
 */
public record Concern(WarningKind kind, String event, String advice) {}
