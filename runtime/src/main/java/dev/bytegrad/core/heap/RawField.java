package dev.bytegrad.core.heap;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/** A field that can be read and written, even if it is final, in a record or in the JDK. */
public final class RawField {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  public final Field field;
  private final long offset;

  /** For a static field, the object to pass is its class. */
  public RawField(Field field) {
    this.field = field;
    boolean isStatic = Modifier.isStatic(field.getModifiers());
    offset = isStatic ? UNSAFE.staticFieldOffset(field) : UNSAFE.objectFieldOffset(field);
  }

  public double getDouble(Object holder) {
    return UNSAFE.getDouble(holder, offset);
  }

  public void setDouble(Object holder, double value) {
    UNSAFE.putDouble(holder, offset, value);
  }

  public @Nullable Object get(Object holder) {
    return UNSAFE.getReference(holder, offset);
  }

  public void set(Object holder, @Nullable Object value) {
    UNSAFE.putReference(holder, offset, value);
  }

  /** Copies the field, whatever its type, between two objects of one class. */
  public void copy(Object from, Object to) {
    Class<?> type = field.getType();
    if (!type.isPrimitive()) {
      set(to, get(from));
    } else if (type == long.class || type == double.class) {
      UNSAFE.putLong(to, offset, UNSAFE.getLong(from, offset));
    } else if (type == int.class || type == float.class) {
      UNSAFE.putInt(to, offset, UNSAFE.getInt(from, offset));
    } else if (type == short.class || type == char.class) {
      UNSAFE.putShort(to, offset, UNSAFE.getShort(from, offset));
    } else {
      UNSAFE.putByte(to, offset, UNSAFE.getByte(from, offset));
    }
  }

  /** Whether two objects have the same reference, or the same bits, in this field. */
  @SuppressWarnings("ReferenceEquality")
  public boolean isSameIn(Object one, Object other) {
    return field.getType().isPrimitive() ? bits(one) == bits(other) : get(one) == get(other);
  }

  private long bits(Object holder) {
    Class<?> type = field.getType();
    if (type == long.class || type == double.class) {
      return UNSAFE.getLong(holder, offset);
    }
    if (type == int.class || type == float.class) {
      return UNSAFE.getInt(holder, offset);
    }
    return type == short.class || type == char.class
        ? UNSAFE.getShort(holder, offset)
        : UNSAFE.getByte(holder, offset);
  }
}
