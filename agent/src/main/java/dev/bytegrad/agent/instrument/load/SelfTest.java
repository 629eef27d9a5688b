package dev.bytegrad.agent.instrument.load;

import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.core.tape.TapeRecorder;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Proves that bytegrad works in this JVM. Each test answers what is wrong, or null. */
final class SelfTest {
  private SelfTest() {}

  /** Handles must pass through calls, arrays and boxes unchanged, and arithmetic must show. */
  static @Nullable String ofHardware() {
    double handle = Handles.of(Handles.keyOf(1), 2);
    double[] array = {handle};
    Object box = array.clone()[0];
    double moved = (Double) box;
    boolean kept = Double.doubleToRawLongBits(moved) == Double.doubleToRawLongBits(handle);
    return kept && Handles.isWhole(moved) && !Handles.isWhole(moved * array.length)
        ? null
        : "This JVM changes signalling NaNs as it moves them, which bytegrad relies on not to"
            + " happen. Use a 64-bit HotSpot JVM on x86-64 or AArch64.";
  }

  /** A small function must be rewritten, and give its known gradient and a clean heap. */
  static @Nullable String ofRecording() {
    return Recorded.test();
  }

  static String failed(String cause) {
    return "The bytegrad agent failed its self-test ("
        + cause
        + "). Use a HotSpot JVM from 17 to 25, and try without other agents.";
  }

  /**
   * The test of recording. It is a class of its own, since the classes that it names exist only
   * once the core is complete.
   */
  private static final class Recorded implements Function<String, RuntimeException> {
    static @Nullable String test() {
      TapeRecorder recorder = new TapeRecorder(ThreadRecordings.current(), new Recorded());
      Probe probe = new Probe();
      double[] gradient = new double[2];
      try {
        double[] x = recorder.open(new double[] {3, 16}, false);
        try {
          recorder.result(probe.at(x));
        } finally {
          recorder.close();
        }
        recorder.gradient(gradient);
      } finally {
        recorder.release();
      }
      return gradient[0] == 4 && gradient[1] == 0.375 && probe.root == 4
          ? null
          : failed("the gradient of x sqrt(y) at (3, 16) came out as " + Arrays.toString(gradient));
    }

    @Override
    public RuntimeException apply(String message) {
      return new IllegalStateException(message);
    }
  }

  /** The one class of the agent that is rewritten like a user's. */
  private static final class Probe {
    double root;

    double at(double[] x) {
      root = Math.sqrt(x[1]);
      return x[0] * root;
    }
  }
}
