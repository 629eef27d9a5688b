package dev.bytegrad.core.heap;

import dev.bytegrad.core.ClassState;
import dev.bytegrad.core.Gate;
import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import jdk.internal.misc.Unsafe;

/** Where the objects of one class keep their doubles and references. */
public final class ObjectLayout {
  /** The offset of the first element of a {@code double[]}. */
  public static final long FIRST_ELEMENT = ClassState.firstElement("ARRAY_DOUBLE_BASE_OFFSET");

  static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private static final ClassValue<ObjectLayout> LAYOUTS =
      new ClassValue<>() {
        @Override
        protected ObjectLayout computeValue(Class<?> type) {
          return new ObjectLayout(type);
        }
      };

  private long[] doubles = {};
  private long[] references = {};
  private long[] statics = {};
  private long[] staticReferences = {};

  private ObjectLayout(Class<?> type) {
    Class<?> parent = type.getSuperclass();
    if (parent != null) {
      doubles = of(parent).doubles;
      references = of(parent).references;
    }
    try {
      for (Field field : type.getDeclaredFields()) {
        add(field);
      }
    } catch (LinkageError e) {
      // Reflection loads every field's type, and fails if one is missing. The class file needs
      // none.
      for (String name : Gate.agent().doubleFields(type, false)) {
        doubles = with(doubles, UNSAFE.objectFieldOffset(type, name));
      }
      for (String name : Gate.agent().doubleFields(type, true)) {
        statics = with(statics, UNSAFE.objectFieldOffset(type, name));
      }
    }
  }

  /** The layout of a class. */
  public static ObjectLayout of(Class<?> type) {
    return LAYOUTS.get(type);
  }

  /** Whether a search for handles goes into an object, and not on into the whole JVM. */
  public static boolean isData(Object object) {
    return !(object instanceof String
        || object instanceof Class
        || object instanceof ClassLoader
        || object instanceof Module
        || object instanceof Thread
        || object instanceof Reference);
  }

  /** The offsets of the double fields, inherited ones too. */
  public long[] doubles() {
    return doubles;
  }

  /** The offsets of an array's elements, a class's static doubles, or any other object's. */
  public static long[] doublesIn(Object holder) {
    if (holder instanceof double[] array) {
      long[] offsets = new long[array.length];
      Arrays.setAll(offsets, i -> FIRST_ELEMENT + (long) Double.BYTES * i);
      return offsets;
    }
    return holder instanceof Class<?> type ? of(type).statics : of(holder.getClass()).doubles;
  }

  /** The offsets of the reference fields, inherited ones too. */
  public long[] references() {
    return references;
  }

  /** The offsets, within the {@code Class} object, of the static doubles that it declares. */
  long[] statics() {
    return statics;
  }

  /** The same for its static references. */
  long[] staticReferences() {
    return staticReferences;
  }

  private void add(Field field) {
    boolean isStatic = Modifier.isStatic(field.getModifiers());
    if (field.getType() == double.class || holdsBitsOfDouble(field)) {
      if (isStatic) {
        statics = with(statics, UNSAFE.staticFieldOffset(field));
      } else {
        doubles = with(doubles, UNSAFE.objectFieldOffset(field));
      }
    } else if (field.getType().isPrimitive()) {
      return;
    } else if (isStatic) {
      staticReferences = with(staticReferences, UNSAFE.staticFieldOffset(field));
    } else {
      references = with(references, UNSAFE.objectFieldOffset(field));
    }
  }

  /** The cells of {@code DoubleAdder} and {@code DoubleAccumulator} keep handles in longs. */
  private static boolean holdsBitsOfDouble(Field field) {
    String owner = field.getDeclaringClass().getName();
    return field.getType() == long.class
        && !Modifier.isStatic(field.getModifiers())
        && (owner.startsWith("java.util.concurrent.atomic.Striped64")
            || owner.equals("java.util.concurrent.atomic.DoubleAccumulator"));
  }

  private static long[] with(long[] offsets, long offset) {
    long[] longer = Arrays.copyOf(offsets, offsets.length + 1);
    longer[offsets.length] = offset;
    return longer;
  }
}
