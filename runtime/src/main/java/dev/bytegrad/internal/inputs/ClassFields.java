package dev.bytegrad.internal.inputs;

import dev.bytegrad.core.heap.RawField;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** What a copy needs to know of one class. */
final class ClassFields {
  private static final ClassValue<ClassFields> KINDS =
      new ClassValue<>() {
        @Override
        protected ClassFields computeValue(Class<?> type) {
          return new ClassFields(type);
        }
      };

  /** The instance fields, a class's own before those that it inherits. */
  final List<RawField> members = new ArrayList<>();

  final List<RawField> doubles = new ArrayList<>();
  final List<RawField> references = new ArrayList<>();
  final boolean copyable;

  private final List<RawField> constants = new ArrayList<>();

  private ClassFields(Class<?> type) {
    copyable = !Uncopyable.test(type) && findFields(type);
  }

  static ClassFields of(Object object) {
    return KINDS.get(object.getClass());
  }

  boolean hasMutableField() {
    return members.stream().anyMatch(member -> !Modifier.isFinal(member.field.getModifiers()));
  }

  /** Whether an object is one of its class's constants, which programs compare by identity. */
  @SuppressWarnings("ReferenceEquality")
  boolean isConstant(Object object) {
    return constants.stream().anyMatch(c -> c.get(c.field.getDeclaringClass()) == object);
  }

  private boolean findFields(Class<?> type) {
    try {
      for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
        for (Field field : owner.getDeclaredFields()) {
          add(field, type);
        }
      }
      return true;
    } catch (LinkageError e) {
      return false; // The type of a field belongs to an optional library that is missing.
    }
  }

  private void add(Field field, Class<?> type) {
    if (!Modifier.isStatic(field.getModifiers())) {
      RawField member = new RawField(field);
      members.add(member);
      if (field.getType() == double.class) {
        doubles.add(member);
      } else if (!field.getType().isPrimitive()) {
        references.add(member);
      }
    } else if (Modifier.isFinal(field.getModifiers()) && field.getType().isAssignableFrom(type)) {
      constants.add(new RawField(field));
    }
  }
}
