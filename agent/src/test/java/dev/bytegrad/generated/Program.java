package dev.bytegrad.generated;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A generated function, with the points at which it is tested. */
record Program(List<Method> helpers, List<Stmt> statements, List<double[]> points) {
  /** A class that all the programs of a batch share. */
  static final String BODY =
      """
      class Body {
        double u = 0.75, w = -0.5;
        double getU() { return u; }
        double setU(double value) { return u = value; }
      }
      """;

  private static final String TEMPLATE =
      """
      public class %s
          implements java.util.function.ToDoubleFunction<double[]>,
              java.util.function.Supplier<double[]> {
        record Vec(double u, double w) {
          Vec plus(Vec v) { return new Vec(u + v.u, w + v.w); }
          double dot(Vec v) { return u * v.u() + w * v.w(); }
          static Vec of(double u, double w) { return new Vec(u, w); }
          Vec times(double factor) { return of(u * factor, w * factor); }
          double wave() { return StrictMath.sin(u) * w; }
        }
        static double[] x, table;
        static double[][] rows;
        static Body body;
        static double level;

        public double applyAsDouble(double[] point) {
          x = point;
          table = new double[] {0.5, -1.25, 0, 2};
          rows = new double[][] {null, table};
          body = new Body();
          level = 0.25;
          return main(x[0], x[1], x.clone(), new Body());
        }
        public double[] get() {
          return new double[] {table[0], table[1], table[2], table[3], body.u, body.w, level};
        }
        static double mix(double u, double v) { return u * v - u; }
        static double setFirst(double[] a, double v) { return a[0] = v; }
        static double checked(double v) {
          if (v < 0) throw new ArithmeticException();
          return v;
        }
      %s}
      """;

  /** What the reference finds: the result, the static state, and the shapes of code that ran. */
  record Outcome(Dual result, double[] state, Set<Enum<?>> reached) {}

  /** A program of a few statements, with up to two methods of its own to call. */
  static Program small(Random random) {
    while (true) {
      List<Method> helpers = new ArrayList<>();
      for (int count = random.nextInt(3); count > 0; count--) {
        Scope scope = new Scope(random, helpers);
        helpers.add(
            new Method(
                "helper" + helpers.size(), Statements.block(scope, 1), Expressions.any(scope, 2)));
      }
      Program program = grown(random, helpers, 100 + random.nextInt(1500), true);
      if (program.isUseful()) {
        return program;
      }
    }
  }

  /** A program whose one method has at least so many characters of source, and runs to its end. */
  static Program large(Random random, int characters) {
    return Stream.generate(() -> grown(random, List.of(), characters, false))
        .filter(Program::isUseful)
        .findFirst()
        .orElseThrow();
  }

  private static Program grown(
      Random random, List<Method> helpers, int characters, boolean mayReturn) {
    List<double[]> points =
        Stream.generate(() -> random.doubles(Dual.INPUTS, -2, 2).toArray()).limit(2).toList();
    Program program = new Program(helpers, List.of(), points);
    for (int length = 0; length < characters; ) {
      Stmt next = Statements.any(new Scope(random, helpers), 2);
      Program longer =
          program.with(Stream.concat(program.statements.stream(), Stream.of(next)).toList());
      if ((mayReturn || !next.source().contains("return")) && longer.staysInRange()) {
        program = longer;
        length += next.source().length();
      }
    }
    return program;
  }

  Program with(List<Stmt> others) {
    return new Program(helpers, others, points);
  }

  boolean staysInRange() {
    try {
      points.forEach(this::run);
      return true;
    } catch (Dual.OutOfRange e) {
      return false;
    }
  }

  /** Whether the gradient is not zero, nor lost in its own rounding error. */
  private boolean isUseful() {
    return points.stream()
        .map(point -> run(point).result())
        .allMatch(result -> Math.abs(result.gradient()[0]) > 1e-4 * result.size()[0]);
  }

  Outcome run(double[] point) {
    Frame.Statics statics = new Frame.Statics(point);
    Dual[] x = statics.x;
    Dual result = main().call(new Frame(statics, x[0], x[1], x.clone(), statics.body.clone()));
    return new Outcome(result, statics.state(), statics.reached);
  }

  String source(String className) {
    String methods =
        Stream.concat(helpers.stream(), Stream.of(main()))
            .map(Method::source)
            .collect(Collectors.joining());
    return TEMPLATE.formatted(className, methods.indent(2));
  }

  /** The result depends on most variables, but not on v5, which is free to be a temporary. */
  private Method main() {
    List<Expr> variables = new ArrayList<>();
    for (int i = 0; i < Frame.LOCALS - 1; i++) {
      variables.add(StoragePlace.local(i).load());
    }
    for (int i = 0; i < Frame.LENGTH; i++) {
      int index = i;
      variables.add(new Expr("a[" + i + "]", frame -> frame.a[index]));
      variables.add(new Expr("table[" + i + "]", frame -> frame.statics.table[index]));
    }
    variables.add(new Expr("p.u", frame -> frame.p[0]));
    variables.add(new Expr("q.w", frame -> frame.q[1]));
    variables.add(new Expr("level", frame -> frame.statics.level[0]));
    variables.add(new Expr("vec.u()", frame -> frame.vec[0]));
    Expr result =
        variables.stream()
            .reduce((sum, next) -> sum.apply('*', Expr.literal(0.875)).apply('+', next))
            .orElseThrow();
    return new Method("main", Stmt.of(statements), result);
  }
}
