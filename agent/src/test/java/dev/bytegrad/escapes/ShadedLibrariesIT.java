package dev.bytegrad.escapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bytegrad.Derivatives;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A library that was moved to another package is still known, by its contents. */
class ShadedLibrariesIT {
  @ParameterizedTest
  @CsvSource({
    "org.apache.commons.math3, com.acme.shaded.numerics, util.FastMath",
    "org.hipparchus, com.acme.maths, util.FastMath",
    "net.jafama, acme.quick, FastMath",
    "net.jafama, acme.exact, StrictFastMath"
  })
  void itsFunctionsAreElementary(String from, String to, String type) throws Exception {
    Method log1p =
        new Relocator(from, to).loadClass(to + "." + type).getMethod("log1p", double.class);
    DoubleUnaryOperator f =
        x -> {
          try {
            return (Double) log1p.invoke(null, x);
          } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
          }
        };
    assertThat(Derivatives.derivative(f, 3)).isCloseTo(0.25, within(1e-15));
    assertThat(Derivatives.record(x -> f.applyAsDouble(x[0]), 3).at(0.7).value())
        .isEqualTo(f.applyAsDouble(0.7));
  }

  /** Moves a package to one whose name is as long, so that no length in a class file changes. */
  private static final class Relocator extends ClassLoader {
    private final String from;
    private final String to;

    Relocator(String from, String to) {
      this.from = from.replace('.', '/');
      this.to = to.replace('.', '/');
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      String file = name.replace('.', '/').replace(to, from) + ".class";
      try (InputStream in = getResourceAsStream(file)) {
        if (in == null) {
          throw new ClassNotFoundException(name);
        }
        byte[] bytes =
            new String(in.readAllBytes(), StandardCharsets.ISO_8859_1)
                .replace(from, to)
                .getBytes(StandardCharsets.ISO_8859_1);
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
