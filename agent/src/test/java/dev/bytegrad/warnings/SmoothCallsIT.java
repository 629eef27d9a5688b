package dev.bytegrad.warnings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.Derivatives;
import dev.bytegrad.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Nobody reads warnings that come with every call. */
class SmoothCallsIT {
  private static final int POINTS = Integer.getInteger("points", 20);

  @Test
  void atMostOneCallInFiftyWarnsAtRandomPoints() {
    Map<String, ToDoubleFunction<double[]>> calls = SmoothCalls.byName();
    Map<String, List<Warning>> warned = new TreeMap<>();
    Map<String, Integer> differing = new TreeMap<>();
    Random random = new Random(11);
    calls.forEach(
        (name, f) -> {
          for (int point = 0; point < POINTS; point++) {
            double[] x = random.doubles(4, 0.02, 0.98).toArray();
            List<Warning> onTape = BothTapes.onTape(f, x);
            List<Warning> all = new ArrayList<>(Derivatives.record(f, x).warnings());
            if (onTape.isEmpty() != all.isEmpty()) {
              differing.merge(name, 1, Integer::sum);
            }
            all.addAll(onTape);
            if (!all.isEmpty()) {
              warned.computeIfAbsent(name, key -> new ArrayList<>()).add(all.get(0));
            }
          }
        });
    int total = calls.size() * POINTS;
    int count = warned.values().stream().mapToInt(List::size).sum();
    StringBuilder report = new StringBuilder(count + " of " + total + " calls warn");
    warned.forEach(
        (name, first) -> report.append("\n" + name + ", " + first.size() + ": " + first.get(0)));
    System.out.println(report + "\nOnly one tape warns: " + differing);
    assertThat(count).as(report.toString()).isLessThanOrEqualTo(total / 50);
    assertThat(differing.values().stream().mapToInt(n -> n).sum()).isLessThanOrEqualTo(total / 500);
  }
}
