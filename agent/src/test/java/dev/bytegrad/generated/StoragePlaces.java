package dev.bytegrad.generated;

import dev.bytegrad.generated.StoragePlace.Slot;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Generates places. There are few, under several names, so that they often alias. */
final class StoragePlaces {
  /** An expression of type {@code double[]} or {@code Body}. */
  record Reference(String source, Function<Frame, Dual[]> meaning) {}

  /** An expression of type {@code int}. */
  record Index(String source, ToIntFunction<Frame> meaning) {}

  private static final Reference A = new Reference("a", frame -> frame.a);
  private static final Reference B = new Reference("b", frame -> frame.b);
  private static final Reference TABLE = new Reference("table", frame -> frame.statics.table);
  private static final Reference ROW = new Reference("rows[1]", frame -> frame.statics.table);
  private static final Reference P = new Reference("p", frame -> frame.p);
  private static final Reference Q = new Reference("q", frame -> frame.q);
  private static final Reference BODY = new Reference("body", frame -> frame.statics.body);

  private StoragePlaces() {}

  static StoragePlace any(Scope scope) {
    return scope.oneIn(2) ? local(scope) : heap(scope);
  }

  static StoragePlace local(Scope scope) {
    return StoragePlace.local(scope.localIndex());
  }

  static StoragePlace heap(Scope scope) {
    if (scope.inTry() && scope.oneIn(4)) {
      return scope.oneIn(2)
          ? element(array(scope), new Index("k + 3", frame -> frame.k + 3))
          : field(new Reference("maybe", frame -> frame.maybe), scope.below(2));
    }
    return switch (scope.below(7)) {
      case 0 -> new StoragePlace("level", frame -> new Slot(frame.statics.level, 0));
      case 1, 2 -> field(body(scope), scope.below(2));
      default -> element(array(scope), index(scope));
    };
  }

  static StoragePlace element(Reference array, Index index) {
    return new StoragePlace(
        array.source() + "[" + index.source() + "]",
        frame -> new Slot(array.meaning().apply(frame), index.meaning().applyAsInt(frame)));
  }

  static StoragePlace field(Reference body, int field) {
    return new StoragePlace(
        body.source() + (field == 0 ? ".u" : ".w"),
        frame -> new Slot(body.meaning().apply(frame), field));
  }

  static Reference array(Scope scope) {
    return scope.pick(List.of(A, A, A, B, B, TABLE, ROW));
  }

  static Reference body(Scope scope) {
    return scope.pick(List.of(P, P, Q, Q, BODY));
  }

  /** An index within every array. */
  static Index index(Scope scope) {
    if (scope.loops() > 0 && scope.oneIn(2)) {
      int loop = scope.below(scope.loops());
      return scope.oneIn(4)
          ? new Index("3 - i" + loop, frame -> 3 - frame.counters[loop])
          : new Index("i" + loop, frame -> frame.counters[loop]);
    }
    int fixed = scope.below(Frame.LENGTH);
    return switch (scope.below(8)) {
      case 0 -> new Index("k = (k + 1) & 3", frame -> frame.k = (frame.k + 1) & 3);
      case 1, 2, 3 -> new Index("k", frame -> frame.k);
      default -> new Index("" + fixed, frame -> fixed);
    };
  }
}
