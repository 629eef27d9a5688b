package dev.bytegrad.generated;

import dev.bytegrad.generated.Stmt.Test;
import dev.bytegrad.generated.StoragePlaces.Index;
import dev.bytegrad.generated.StoragePlaces.Reference;
import java.util.List;
import java.util.function.BiPredicate;

/** Generates expressions. */
final class Expressions {
  /** The shapes of an expression that has operands. */
  enum Kind implements Scope.Weighted {
    ARITHMETIC(40),
    QUOTIENT(5),
    REMAINDER(1),
    NEGATION(3),
    UNARY_FUNCTION(10),
    BINARY_FUNCTION(5),
    SHARED_SUBEXPRESSION(3),
    REPEATED_LOAD(3),
    LOAD_STORE_LOAD(3),
    LOAD_CALL_LOAD(2),
    TERNARY(4),
    ASSIGNMENT(3),
    SMALL_CALL(3),
    GENERATED_CALL(2),
    THROWING_CALL(10),
    RECORD(5),
    BOX(1),
    TRUNCATION(1);

    private final int weight;

    Kind(int weight) {
      this.weight = weight;
    }

    @Override
    public int weight() {
      return weight;
    }
  }

  private Expressions() {}

  static Expr any(Scope scope, int depth) {
    if (depth <= 0 || scope.oneIn(6)) {
      return leaf(scope);
    }
    Kind kind = scope.pick(Kind.values());
    boolean impossible =
        (kind == Kind.THROWING_CALL && !scope.inTry())
            || (kind == Kind.GENERATED_CALL && scope.helpers().isEmpty());
    return impossible ? any(scope, depth) : of(kind, scope, depth - 1).counting(kind);
  }

  private static Expr of(Kind kind, Scope scope, int depth) {
    Expr a = any(scope, depth);
    Expr b = any(scope, depth);
    char operator = scope.pick("+-**");
    return switch (kind) {
      case ARITHMETIC -> a.apply(operator, b);
      case QUOTIENT -> a.apply('/', scope.oneIn(2) ? b : Functions.positive(b));
      case REMAINDER -> a.apply('%', Functions.positive(b));
      case NEGATION -> a.map("(-%s)", v -> v.chain(-v.value(), -1));
      case UNARY_FUNCTION -> scope.pick(Functions.UNARY).apply(a);
      case BINARY_FUNCTION -> scope.pick(Functions.BINARY).apply(a, b);
      case SHARED_SUBEXPRESSION -> a.apply(operator, b).apply('*', a);
      case REPEATED_LOAD -> between(StoragePlaces.heap(scope), a, operator);
      case LOAD_STORE_LOAD -> loadStoreLoad(scope, a, operator);
      case LOAD_CALL_LOAD -> loadCallLoad(scope, a, operator);
      case TERNARY -> ternary(test(scope, depth), a, b);
      case ASSIGNMENT -> assignment(scope, StoragePlaces.any(scope), a);
      case SMALL_CALL -> mix(a, b);
      case GENERATED_CALL -> call(scope, a, b);
      case THROWING_CALL -> a.map("checked(%s)", Expressions::checked);
      case RECORD -> Vectors.number(scope, a, b);
      case BOX -> a.map("Double.valueOf(%s).doubleValue()", v -> v);
      case TRUNCATION -> a.map("((double) (int) %s)", v -> Dual.constant((int) v.value()));
    };
  }

  private static Expr leaf(Scope scope) {
    int side = scope.below(2);
    Index index = StoragePlaces.index(scope);
    Reference body = StoragePlaces.body(scope);
    return switch (scope.below(16)) {
      case 0 -> Expr.literal(scope.pick(List.of(0.0, 1.0, -1.0, 2.0)));
      case 1 -> Expr.literal((scope.below(41) - 20) / 10.0);
      case 2 ->
          new Expr(
              "((double) (" + (side == 0 ? "" : "(long) ") + "(" + index.source() + ")))",
              frame -> Dual.constant(index.meaning().applyAsInt(frame)));
      case 3, 4 ->
          StoragePlaces.element(new Reference("x", frame -> frame.statics.x), index).load();
      case 5 -> new Expr(side == 0 ? "vec.u()" : "vec.w()", frame -> frame.vec[side]);
      case 6 -> new Expr(body.source() + ".getU()", frame -> body.meaning().apply(frame)[0]);
      case 7, 8, 9 -> StoragePlaces.heap(scope).load();
      default -> StoragePlaces.local(scope).load();
    };
  }

  /** Loads one place before and after another expression. */
  private static Expr between(StoragePlace place, Expr middle, char operator) {
    return place.load().apply(operator, middle).apply('*', place.load());
  }

  private static Expr loadStoreLoad(Scope scope, Expr value, char operator) {
    if (scope.oneIn(4)) {
      StoragePlace local = StoragePlaces.local(scope);
      return between(local, assignment(scope, local, value), operator);
    }
    Index index = StoragePlaces.index(scope);
    boolean field = scope.oneIn(2);
    StoragePlace loaded =
        field
            ? StoragePlaces.field(StoragePlaces.body(scope), 0)
            : StoragePlaces.element(StoragePlaces.array(scope), index);
    StoragePlace stored =
        field
            ? StoragePlaces.field(StoragePlaces.body(scope), 0)
            : StoragePlaces.element(StoragePlaces.array(scope), index);
    return between(loaded, assignment(scope, stored, value), operator);
  }

  private static Expr loadCallLoad(Scope scope, Expr value, char operator) {
    boolean field = scope.oneIn(2);
    Reference target = field ? StoragePlaces.body(scope) : StoragePlaces.array(scope);
    Index first = new Index("0", frame -> 0);
    StoragePlace loaded =
        field
            ? StoragePlaces.field(StoragePlaces.body(scope), 0)
            : StoragePlaces.element(StoragePlaces.array(scope), first);
    String call = field ? "%s.setU(%s)" : "setFirst(%s, %s)";
    Expr store = StoragePlaces.element(target, first).assign(value);
    return between(
        loaded, new Expr(call.formatted(target.source(), value.source()), store::in), operator);
  }

  static Expr assignment(Scope scope, StoragePlace place, Expr value) {
    return switch (scope.below(10)) {
      case 0 -> place.postIncrement();
      case 1 -> place.update('/', Functions.positive(value));
      case 2, 3, 4, 5 -> place.update(scope.pick("++-*"), value);
      default -> place.assign(value);
    };
  }

  private static Expr ternary(Test test, Expr yes, Expr no) {
    return new Expr(
        "(" + test.source() + " ? " + yes.source() + " : " + no.source() + ")",
        frame -> (test.in(frame) ? yes : no).in(frame));
  }

  static Expr mix(Expr a, Expr b) {
    return a.with("mix(%s, %s)", b, (u, v) -> u.apply('*', v).apply('-', u));
  }

  private static Expr call(Scope scope, Expr v0, Expr v1) {
    Method helper = scope.pick(scope.helpers());
    Reference a = StoragePlaces.array(scope);
    Reference p = StoragePlaces.body(scope);
    return new Expr(
        "%s(%s, %s, %s, %s)"
            .formatted(helper.name(), v0.source(), v1.source(), a.source(), p.source()),
        frame ->
            helper.call(
                new Frame(
                    frame.statics,
                    v0.in(frame),
                    v1.in(frame),
                    a.meaning().apply(frame),
                    p.meaning().apply(frame))));
  }

  private static Dual checked(Dual v) {
    if (v.value() < 0) {
      throw new Jump(Jump.Kind.THROW);
    }
    return v;
  }

  static Test test(Scope scope, int depth) {
    if (scope.oneIn(5)) {
      Index index = StoragePlaces.index(scope);
      return new Test(
          "(" + index.source() + ") % 2 == 0", frame -> index.meaning().applyAsInt(frame) % 2 == 0);
    }
    Test first = comparison(scope, any(scope, depth), any(scope, depth));
    if (!scope.oneIn(5)) {
      return first;
    }
    Test second = test(scope, 0);
    boolean both = scope.oneIn(2);
    return new Test(
        "(" + first.source() + (both ? " && " : " || ") + second.source() + ")",
        both ? first.meaning().and(second.meaning()) : first.meaning().or(second.meaning()));
  }

  static Test comparison(Scope scope, Expr a, Expr b) {
    String operator = scope.pick(List.of("<", "<", ">", ">", "<=", ">=", "==", "!="));
    BiPredicate<Dual, Dual> holds =
        (u, v) ->
            switch (operator) {
              case "<" -> u.value() < v.value();
              case ">" -> u.value() > v.value();
              case "<=" -> u.value() <= v.value();
              case ">=" -> u.value() >= v.value();
              case "==" -> u.value() == v.value();
              default -> u.value() != v.value();
            };
    return new Test(
        a.source() + " " + operator + " " + b.source(),
        frame -> holds.test(a.in(frame), b.in(frame)));
  }
}
