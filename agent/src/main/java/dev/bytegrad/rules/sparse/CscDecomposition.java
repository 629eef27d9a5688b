package dev.bytegrad.rules.sparse;

import dev.bytegrad.internal.inputs.HiddenValues;
import dev.bytegrad.internal.rules.kit.Activity;
import dev.bytegrad.internal.rules.kit.Attachments;
import dev.bytegrad.internal.rules.kit.Blocks;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one of EJML's sparse decompositions since it last ran. A solve needs only the
 * matrix's handles, and the factors have many times as many entries. So those stay real until other
 * code asks for them, and only then are <em>published</em> as handles.
 */
final class CscDecomposition {
  static final Attachments<CscDecomposition> KNOWN = new Attachments<>();

  /** The three decompositions, with the fields that hold their factors. */
  enum Algorithm {
    CHOLESKY("CholeskyUpLooking_DSCC", "L"),
    LU("LuUpLooking_DSCC", "L", "U"),
    QR("QrLeftLookingDecomposition_DSCC", "V", "R");

    private final String className;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> factors;

    Algorithm(String className, String... factors) {
      this.className = className;
      this.factors = List.of(factors);
    }

    /** Falls back for a subclass, and for an ordering whose getters are the user's. */
    static Algorithm of(Object decomposition) {
      Class<?> type = decomposition.getClass();
      for (Algorithm method : values()) {
        if (type.getName().startsWith("org.ejml.")
            && type.getSimpleName().equals(method.className)) {
          Object ordering =
              method == CHOLESKY
                  ? null
                  : Members.optional(Members.get(decomposition, "applyReduce"), "fillReduce");
          Fallback.unless(
              ordering == null
                  || !Members.overrides(
                      ordering,
                      Members.beside(type, "org.ejml.sparse.ComputePermutation"),
                      "getRow",
                      "getColumn"));
          return method;
        }
      }
      throw new Fallback("an unknown decomposition");
    }
  }

  final Algorithm method;
  private final Object owner;

  /** With its columns in the order of the factors'. It is null if it was passive. */
  private final @Nullable CscMatrix matrix;

  private @Nullable CscFactors factors;
  private @Nullable CscMatrix realMatrix;
  private boolean isPublished;
  private boolean isCharged;

  private CscDecomposition(Object owner, @Nullable CscMatrix matrix) {
    this.owner = owner;
    this.matrix = matrix;
    method = Algorithm.of(owner);
  }

  /** Notes that a decomposition has just found real factors for an active matrix. */
  static CscDecomposition remember(Object owner, CscMatrix matrix) {
    Algorithm method = Algorithm.of(owner);
    int[] order =
        method == Algorithm.CHOLESKY
            ? null
            : ordering(owner, method == Algorithm.LU ? "getArrayP" : "getArrayQ");
    CscDecomposition known = new CscDecomposition(owner, matrix.withColumns(order));
    double handle = CommonsVectors.anyHandle(matrix.values());
    KNOWN.put(owner, known, handle);
    HiddenValues.put(owner, () -> publish(owner), handle);
    return known;
  }

  /** What is known of it. The rule falls back if its factors were recorded. */
  static CscDecomposition of(Object owner) {
    CscDecomposition known = KNOWN.get(owner);
    if (known == null) {
      known = new CscDecomposition(owner, null);
      for (String factor : known.method.factors) {
        Fallback.unless(CscMatrix.activityOf(Members.get(owner, factor)) == Activity.PASSIVE);
      }
    }
    return known;
  }

  /** Gives a decomposition's factors their derivatives, if they lack them. */
  static void publish(Object owner) {
    CscDecomposition known = KNOWN.get(owner);
    if (known != null && known.matrix != null && !known.isPublished) {
      known.publish(known.matrix);
    }
  }

  /** One of the orders that reduce the fill of an LU or QR decomposition, if it has any. */
  static int @Nullable [] ordering(Object owner, String getter) {
    return (int[]) Members.invoke(Members.get(owner, "applyReduce"), getter);
  }

  boolean isPublished() {
    return isPublished;
  }

  /** The matrix's entries, or none if it is passive. */
  double[] handles() {
    return matrix == null ? new double[0] : matrix.values();
  }

  @Nullable CscMatrix realMatrix() {
    if (realMatrix == null && matrix != null) {
      realMatrix = matrix.real();
    }
    return realMatrix;
  }

  /** Whether the matrix had rows enough. QR makes some up where it has not. */
  boolean hasHeight(int height) {
    return Members.<Integer>get(Members.get(owner, method.factors.get(0)), "numRows") == height;
  }

  /** A copy of them, which all solves share until the recording of these values closes. */
  CscFactors factors(double... values) {
    if (factors == null) {
      Blocks.runPlain(() -> factors = copyFactors());
      if (matrix == null) {
        KNOWN.put(owner, this, values);
      }
    }
    return Objects.requireNonNull(factors);
  }

  /** The size of the copies, for the first block that keeps them, and 0 for the others. */
  long chargeOnce() {
    long doubles = isCharged ? 0 : factors().keptDoubles() + 2L * handles().length;
    isCharged = true;
    return doubles;
  }

  private CscFactors copyFactors() {
    List<CscMatrix> copies =
        method.factors.stream().map(field -> CscMatrix.of(Members.get(owner, field))).toList();
    return switch (method) {
      case CHOLESKY -> new CscCholesky(copies.get(0));
      case LU -> new CscLu(copies.get(0), copies.get(1), Members.<int[]>get(owner, "pinv").clone());
      case QR ->
          new CscQr(
              copies.get(0),
              Members.<double[]>get(owner, "beta").clone(),
              copies.get(1),
              Members.<int[]>get(Members.get(owner, "structure"), "pinv").clone());
    };
  }

  private void publish(CscMatrix active) {
    CscFactors real = factors();
    isPublished = true;
    if (real instanceof CscCholesky cholesky) {
      store(cholesky.differentiate(active, chargeOnce()));
    } else if (real instanceof CscLu lu) {
      store(lu.differentiate(active, chargeOnce()));
    } else {
      CscSolverRules.recordQr(
          owner, active.withColumns(inverse(ordering(owner, "getArrayQ"), active.width())));
    }
  }

  /** Shares entries out among the factors. */
  private void store(double[] entries) {
    int from = 0;
    for (String field : method.factors) {
      Object factor = Members.get(owner, field);
      int count = Members.<Integer>get(factor, "nz_length");
      System.arraycopy(entries, from, CscMatrix.valuesOf(factor), 0, count);
      from += count;
    }
  }

  private static int @Nullable [] inverse(int @Nullable [] order, int length) {
    if (order == null) {
      return null;
    }
    int[] inverse = new int[length];
    for (int i = 0; i < length; i++) {
      inverse[order[i]] = i;
    }
    return inverse;
  }
}
