package dev.bytegrad.internal.inputs;

import java.lang.reflect.Array;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A deep copy of some objects, and the doubles in it. Within a recording, {@link #fill} makes those
 * its inputs. A copy serves one call, since the function may change it.
 */
public final class ObjectInputs {
  private final @Nullable Object[] roots;
  private final List<DoubleSlot> slots;
  private final List<String> names;

  /**
   * Copies {@code originals}, which stay as they are.
   *
   * @param prefixes how the paths from each begin; may be empty
   */
  public ObjectInputs(List<String> prefixes, @Nullable Object[] originals) {
    ObjectGraph graph = new ObjectGraph(originals);
    graph.mark(ObjectInputs::holdsDoubles, object -> false);
    graph.mark(ObjectInputs::isMutable, object -> ClassFields.of(object).isConstant(object));
    InputNamer naming = new InputNamer(graph.copyMarked());
    roots = (Object[]) graph.copyOf(originals);
    for (int i = 0; i < roots.length; i++) {
      naming.offer(roots[i], InputPath.ROOT.field(prefixes.get(i)));
    }
    naming.finish();
    slots = naming.slots;
    names = new PathList(naming.paths);
  }

  /** Each double's shortest path. {@code indexOf} is quick, and the list holds no object. */
  public List<String> names() {
    return names;
  }

  /** The doubles, in the order of {@link #names}. */
  public double[] values() {
    double[] values = new double[slots.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = slots.get(i).get();
    }
    return values;
  }

  /** Puts {@code x}, which may be active, in place of the doubles, and returns the copied roots. */
  public @Nullable Object[] fill(double[] x) {
    for (int i = 0; i < x.length; i++) {
      slots.get(i).set(x[i]);
    }
    return roots;
  }

  private static boolean holdsDoubles(Object object) {
    return object instanceof double[] array
        ? array.length > 0
        : !ClassFields.of(object).doubles.isEmpty();
  }

  /**
   * Whether an object must be copied. Immutable ones are shared, so that comparing them by identity
   * still works.
   */
  private static boolean isMutable(Object object) {
    return object.getClass().isArray()
        ? Array.getLength(object) > 0
        : ClassFields.of(object).hasMutableField();
  }
}
