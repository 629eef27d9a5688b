package dev.bytegrad.benchmarks.probes;

import dev.bytegrad.Derivatives;
import dev.bytegrad.benchmarks.workloads.Subject;
import dev.bytegrad.benchmarks.workloads.Workload;
import dev.bytegrad.internal.engine.Engine;
import java.io.IOException;

/**
 * Reports the bytes that the first-order tape fills, and the operations on active values, which the
 * graph counts one by one. Arguments: the output, then subjects.
 */
public final class TapeProbe {
  private TapeProbe() {}

  public static void main(String[] args) throws IOException {
    double[] bytes = new double[args.length - 1];
    double[] operations = new double[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      Workload workload = Subject.decode(args[i + 1]).load();
      double[] x = workload.x();
      Derivatives.valueAndGradient(workload.f(), x, new double[x.length]);
      bytes[i] = (double) Engine.lastTapeBytes();
      operations[i] = Engine.record(workload.f(), x).size() - x.length;
    }
    Readings readings = new Readings();
    readings.put("bytes", bytes);
    readings.put("operations", operations);
    readings.deliver(args[0]);
  }
}
