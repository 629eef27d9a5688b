package dev.bytegrad.generated;

import dev.bytegrad.generated.Stmt.Test;
import java.util.function.Function;

/** Generates code on small objects, which the agent inlines and may never make. */
final class Vectors {
  /** Where an object comes from. Those from {@code CHOSEN} on force it to be made. */
  enum Shape {
    VARIABLE,
    NEW,
    SUM,
    SCALED,
    CHOSEN,
    ASSIGNED,
    PASSED
  }

  /** What is done with one. */
  enum Use {
    DOT,
    FUNCTION,
    ACCESSOR,
    FIELD,
    NULL_ARGUMENT
  }

  /** An expression of type {@code Vec}. */
  record Vec(String source, Function<Frame, Dual[]> meaning) {
    Dual[] in(Frame frame) {
      return meaning.apply(frame);
    }
  }

  private Vectors() {}

  static Expr number(Scope scope, Expr a, Expr b) {
    Vec v = any(scope, a, b, 2);
    Vec w = any(scope, b, a, 1);
    Use use = Use.values()[scope.below(Use.values().length - (scope.inTry() ? 0 : 1))];
    Expr number =
        switch (use) {
          case DOT -> new Expr(v.source + ".dot(" + w.source + ")", f -> dot(v.in(f), w.in(f)));
          case FUNCTION -> new Expr(v.source + ".wave()", f -> wave(v.in(f)));
          case ACCESSOR -> new Expr(v.source + ".w()", f -> v.in(f)[1]);
          case FIELD -> new Expr(v.source + ".u", f -> v.in(f)[0]);
          case NULL_ARGUMENT -> new Expr(v.source + ".dot(null)", f -> fail(v.in(f)));
        };
    return number.counting(use);
  }

  /** An object in a variable, used before and after another expression. */
  static Stmt temporary(Scope scope, Expr a, Expr b) {
    Vec v = any(scope, a, b, 2);
    Expr middle = Expressions.any(scope, 1);
    StoragePlace local = StoragePlaces.local(scope);
    return new Stmt(
        "{ Vec t = %s; %s = t.dot(t) * %s + t.u; }\n"
            .formatted(v.source, local.source(), middle.source()),
        frame -> {
          Dual[] t = v.in(frame);
          local.meaning().apply(frame).set(dot(t, t).apply('*', middle.in(frame)).apply('+', t[0]));
        });
  }

  private static Vec any(Scope scope, Expr a, Expr b, int depth) {
    int choices = depth == 0 ? 2 : scope.oneIn(3) ? Shape.values().length : Shape.CHOSEN.ordinal();
    Shape shape = Shape.values()[scope.below(choices)];
    Vec made =
        switch (shape) {
          case VARIABLE -> new Vec("vec", f -> f.vec);
          case NEW ->
              new Vec(
                  "new Vec(" + a.source() + ", " + b.source() + ")",
                  f -> new Dual[] {a.in(f), b.in(f)});
          default ->
              from(
                  shape,
                  scope,
                  any(scope, a, b, depth - 1),
                  any(scope, Expressions.any(scope, 0), Expr.literal(0.5), 0));
        };
    return new Vec(made.source, frame -> made.in(frame.reached(shape)));
  }

  private static Vec from(Shape shape, Scope scope, Vec v, Vec w) {
    Expr factor = Expressions.any(scope, 0);
    Test test = Expressions.test(scope, 0);
    return switch (shape) {
      case SUM -> new Vec(v.source + ".plus(" + w.source + ")", f -> plus(v.in(f), w.in(f)));
      case SCALED ->
          new Vec(v.source + ".times(" + factor.source() + ")", f -> times(v.in(f), factor.in(f)));
      case CHOSEN ->
          new Vec(
              "(%s ? %s : %s)".formatted(test.source(), v.source, w.source),
              f -> (test.in(f) ? v : w).in(f));
      case ASSIGNED -> new Vec("(vec = " + v.source + ")", f -> f.vec = v.in(f));
      default -> new Vec("java.util.Objects.requireNonNull(" + v.source + ")", v.meaning);
    };
  }

  private static Dual[] plus(Dual[] v, Dual[] w) {
    return new Dual[] {v[0].apply('+', w[0]), v[1].apply('+', w[1])};
  }

  private static Dual[] times(Dual[] v, Dual factor) {
    return new Dual[] {v[0].apply('*', factor), v[1].apply('*', factor)};
  }

  private static Dual dot(Dual[] v, Dual[] w) {
    return v[0].apply('*', w[0]).apply('+', v[1].apply('*', w[1]));
  }

  private static Dual wave(Dual[] v) {
    double angle = v[0].value();
    return v[0].chain(StrictMath.sin(angle), Math.cos(angle)).apply('*', v[1]);
  }

  private static Dual fail(Dual[] evaluated) {
    throw new Jump(Jump.Kind.THROW);
  }
}
