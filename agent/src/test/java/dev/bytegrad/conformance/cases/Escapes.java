package dev.bytegrad.conformance.cases;

import dev.bytegrad.conformance.Case;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAdder;

/**
 * A value leaves the type double and comes back. Each case says whether it gets the derivative or a
 * refusal, as docs/limitations.md does. Rounding to float counts as rounding error, like that of
 * any other operation, and so has derivative 1.
 */
public final class Escapes implements Case.Suite {
  private static final String TEXT = "became text";
  private static final String BITS = "became bits or bytes";
  private static final String DECIMAL = "became a BigDecimal";

  @Override
  public List<Case> cases() {
    return List.of(
        Case.of("through a float", x -> 3.0 * (float) x[0] + 2 * x[1], 1.3, 0.8)
            .expecting(new double[] {3, 2}, new double[2][2]),
        Case.of("through float arithmetic", Escapes::floatArithmetic, 1.5, 0.75)
            .expecting(new double[] {3.25, 1.5}, new double[][] {{0, 1}, {1, 0}})
            .refused("became a float"),
        Case.of(
                "through text",
                x -> Double.parseDouble(Double.toString(x[0] * x[1])) * x[0],
                1.3,
                0.8)
            .refused(TEXT),
        Case.of("through formatted text", Escapes::formattedText, 1.3, 0.8).refused(TEXT),
        Case.of("through big decimal", Escapes::bigDecimal, 1.3, 0.8).refused(DECIMAL),
        Case.of(
                "through big decimal value of",
                x -> BigDecimal.valueOf(x[0] * x[1]).pow(2).doubleValue() + x[0],
                1.3,
                0.8)
            .refused(DECIMAL),
        Case.of(
            "through long bits",
            x -> Double.longBitsToDouble(Double.doubleToLongBits(x[0] * x[1])) * x[0],
            1.3,
            0.8),
        Case.of("sign bit cleared and flipped", Escapes::signBit, -1.3, 0.8),
        Case.of("exponent bits replaced", x -> mantissa(x[0] * x[1]) * x[0], 13, 0.8).refused(BITS),
        Case.of("through a byte buffer", Escapes::byteBuffer, 1.3, 0.8).refused(BITS),
        Case.of("through data streams", Escapes::dataStreams, 1.3, 0.8).refused(BITS),
        Case.of("deep copy by serialization", Escapes::serialization, 1.3, 0.8).refused(BITS),
        Case.of("double adder", Escapes::adder, 1.3, 0.8),
        Case.of("compare and set on bits", Escapes::atomicBits, 1.3, 0.8).refused(BITS));
  }

  private static double floatArithmetic(double[] x) {
    float[] single = {(float) x[0], (float) x[1]};
    return single[0] * single[1] + 2.5 * x[0];
  }

  private static double formattedText(double[] x) {
    String line = String.format(Locale.ROOT, "%.17e,%.17e", Math.sin(x[0]), x[0] * x[1]);
    String[] cells = line.split(",");
    return Double.valueOf(cells[0]) * Double.valueOf(cells[1]) + x[1];
  }

  private static double bigDecimal(double[] x) {
    BigDecimal principal = new BigDecimal(x[0]);
    BigDecimal growth = BigDecimal.ONE.add(new BigDecimal(x[1]));
    return principal.divide(growth, MathContext.DECIMAL128).doubleValue() * x[0];
  }

  private static double signBit(double[] x) {
    double magnitude = Double.longBitsToDouble(Double.doubleToRawLongBits(x[0]) & Long.MAX_VALUE);
    double negated = Double.longBitsToDouble(Double.doubleToRawLongBits(x[1]) ^ Long.MIN_VALUE);
    return magnitude * Math.exp(negated) + x[0] * x[1];
  }

  private static double mantissa(double a) {
    long fraction = Double.doubleToRawLongBits(a) & ((1L << 52) - 1);
    return Double.longBitsToDouble(fraction | (1023L << 52));
  }

  private static double byteBuffer(double[] x) {
    byte[] message = ByteBuffer.allocate(16).putDouble(x[0] * x[1]).putDouble(x[1]).array();
    ByteBuffer received = ByteBuffer.wrap(message.clone());
    return received.getDouble() * Math.exp(received.getDouble()) + x[0];
  }

  private static double dataStreams(double[] x) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeDouble(x[0] * x[1]);
      out.writeDouble(Math.cos(x[0]));
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()));
      return in.readDouble() * in.readDouble() + x[1];
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class Parameters implements Serializable {
    private static final long serialVersionUID = 1;
    double scale;
    double[] weights;
  }

  private static double serialization(double[] x) {
    Parameters original = new Parameters();
    original.scale = x[0] * x[1];
    original.weights = new double[] {Math.sin(x[0]), x[1]};
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(original);
      }
      Parameters copy =
          (Parameters)
              new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
      return copy.scale * copy.weights[0] + copy.weights[1] * original.scale;
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private static double adder(double[] x) {
    DoubleAdder total = new DoubleAdder();
    for (int k = 1; k <= 4; k++) {
      total.add(x[0] * Math.exp(-k * x[1]));
    }
    return total.sum() * x[0];
  }

  private static double atomicBits(double[] x) {
    AtomicLong bits = new AtomicLong(Double.doubleToRawLongBits(0));
    for (int k = 1; k <= 4; k++) {
      double term = x[0] / (k + x[1]);
      long seen;
      do {
        seen = bits.get();
      } while (!bits.compareAndSet(
          seen, Double.doubleToRawLongBits(Double.longBitsToDouble(seen) + term)));
    }
    return Double.longBitsToDouble(bits.get()) * x[0];
  }
}
