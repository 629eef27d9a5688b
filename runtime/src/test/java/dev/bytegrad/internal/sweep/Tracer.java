package dev.bytegrad.internal.sweep;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.core.graph.Guards;
import dev.bytegrad.core.graph.NodeCalls;
import dev.bytegrad.core.ops.Arithmetic;
import dev.bytegrad.core.ops.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Builds graphs without the agent, from functions written against an {@link Arithmetic}. */
public final class Tracer extends Arithmetic {
  private static final long TAG = 0x7FFC_0000_0000_0000L;

  private record Node(Op op, int left, int right, double value) {}

  /** A function that runs both plainly and under a tracer. */
  public interface Formula extends ToDoubleBiFunction<Arithmetic, double[]> {}

  private final List<Node> nodes = new ArrayList<>();
  private final List<Double> constants = new ArrayList<>(List.of(0.0));

  private Tracer() {}

  public static Graph trace(Formula f, double... x) {
    return traceVector((m, p) -> new double[] {f.applyAsDouble(m, p)}, x);
  }

  public static Graph traceVector(BiFunction<Arithmetic, double[], double[]> f, double... x) {
    Tracer tracer = new Tracer();
    double[] inputs =
        DoubleStream.of(x)
            .map(value -> tracer.push(new Node(Op.INPUT, Graph.NONE, Graph.NONE, value)))
            .toArray();
    return tracer.finish(x.length, f.apply(tracer, inputs));
  }

  /** A smooth, bounded function in which later steps reuse earlier ones at random. */
  public static Formula randomFormula(long seed, int steps) {
    Op[] unary = {Op.SIN, Op.COS, Op.ATAN, Op.TANH, Op.NEG};
    Op[] binary = {Op.ADD, Op.SUB, Op.MUL};
    return (m, x) -> {
      Random random = new Random(seed);
      List<Double> pool = new ArrayList<>(DoubleStream.of(x).boxed().toList());
      double sum = 0;
      for (int step = 0; step < steps; step++) {
        double a = pool.get(random.nextInt(pool.size()));
        double b = pool.get(random.nextInt(pool.size()));
        double joined =
            random.nextInt(4) == 0
                ? m.apply(Op.DIV, a, m.add(2, m.apply(Op.SIN, b)))
                : m.apply(binary[random.nextInt(binary.length)], a, b);
        pool.add(m.apply(unary[random.nextInt(unary.length)], m.apply(Op.SIN, joined)));
        sum = random.nextBoolean() ? m.add(sum, joined) : sum;
      }
      return sum;
    };
  }

  @Override
  public double apply(Op op, double a, double b) {
    double y = op.value(valueOf(a), valueOf(b));
    if (!isNode(a) && !isNode(b)) {
      return y;
    }
    return push(new Node(op, operand(a), op.arity() == 1 ? Graph.NONE : operand(b), y));
  }

  private double push(Node node) {
    nodes.add(node);
    return Double.longBitsToDouble(TAG + nodes.size() - 1);
  }

  private static boolean isNode(double token) {
    return Double.doubleToRawLongBits(token) >>> 32 == TAG >>> 32;
  }

  private double valueOf(double token) {
    return isNode(token) ? nodes.get(operand(token)).value() : token;
  }

  private int operand(double token) {
    if (isNode(token)) {
      return (int) Double.doubleToRawLongBits(token);
    }
    constants.add(token);
    return ~(constants.size() - 1);
  }

  private Graph finish(int inputs, double[] results) {
    int[] outputs = DoubleStream.of(results).mapToInt(this::operand).toArray();
    byte[] ops = new byte[nodes.size()];
    IntStream.range(0, ops.length).forEach(i -> ops[i] = (byte) nodes.get(i).op().ordinal());
    return new Graph(
        inputs,
        ops,
        nodes.stream().mapToInt(Node::left).toArray(),
        nodes.stream().mapToInt(Node::right).toArray(),
        nodes.stream().mapToDouble(Node::value).toArray(),
        new int[ops.length],
        constants.stream().mapToDouble(Double::doubleValue).toArray(),
        outputs,
        new Guards(new byte[0], new int[0], new int[0], new byte[0], new int[0]),
        NodeCalls.NONE,
        List.of(),
        false);
  }
}
