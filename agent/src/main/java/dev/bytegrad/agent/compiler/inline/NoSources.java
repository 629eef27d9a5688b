package dev.bytegrad.agent.compiler.inline;

import org.jspecify.annotations.Nullable;

/** For a method into which nothing may be inlined, for this reason. */
public record NoSources(String reason) implements Sources {
  @Override
  public @Nullable Source find(String name) {
    return null;
  }

  @Override
  public String obstacle(String name) {
    return reason;
  }

  @Override
  public void used(Source source) {
    throw new IllegalStateException("no class was offered for inlining");
  }
}
