package dev.bytegrad.agent.options;

import java.util.List;

/**
 * The options {@code rules} and {@code builtin}.
 *
 * @param classes the names of the user's classes of rules
 * @param shipped whether the shipped rules apply
 */
public record RuleOptions(List<String> classes, boolean shipped) {}
