package dev.bytegrad.agent.instrument.jdk;

/** Gives out the {@linkplain MathBridge bridges}, and defines each when it is first asked for. */
public interface BridgeNames {
  /** The internal name of the bridge of {@code Math}, {@code StrictMath} or {@code Double}. */
  String bridge(String owner);
}
