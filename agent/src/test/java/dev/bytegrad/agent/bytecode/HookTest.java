package dev.bytegrad.agent.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

class HookTest {
  /** Resolves as the JVM would for generated code, which may lie in any package. */
  @ParameterizedTest
  @EnumSource
  void namesAPublicMemberOfTheCore(Hook hook) throws ReflectiveOperationException {
    Class<?> owner =
        Class.forName(hook.owner.replace('/', '.'), false, getClass().getClassLoader());
    boolean isField = hook.opcode == Opcodes.GETSTATIC;
    Member member = isField ? field(owner, hook) : method(owner, hook);
    assertThat(Modifier.isPublic(owner.getModifiers())).as("the class is public").isTrue();
    assertThat(Modifier.isStatic(member.getModifiers()))
        .as("the member is static")
        .isEqualTo(hook.opcode != Opcodes.INVOKEVIRTUAL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "findStatic",
        "findVirtual",
        "findSetter",
        "findStaticSetter",
        "unreflect",
        "unreflectSetter",
        "defineHiddenClass",
        "defineHiddenClassWithClassData"
      })
  void aReplacementTakesTheLookupAndThenItsArguments(String name) {
    assertThat(MethodHandles.Lookup.class.getMethods())
        .filteredOn(method -> method.getName().equals(name))
        .extracting(
            method -> "(" + CoreNames.LOOKUP + Type.getMethodDescriptor(method).substring(1))
        .containsExactly(Hook.replacingLookup(name).descriptor);
  }

  @Test
  void noOtherSourceSpellsOutAClassOfTheCore() throws IOException {
    List<String> files = new ArrayList<>();
    try (Stream<Path> tree = Files.walk(Path.of("src/main/java"))) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        if (Files.readString(file).contains("bytegrad/core/")) {
          files.add(file.getFileName().toString());
        }
      }
    }
    assertThat(files).containsExactly("CoreNames.java");
  }

  private static Member field(Class<?> owner, Hook hook) throws NoSuchFieldException {
    Field field = owner.getField(hook.member);
    assertThat(Type.getDescriptor(field.getType())).isEqualTo(hook.descriptor);
    return field;
  }

  private static Member method(Class<?> owner, Hook hook) throws NoSuchMethodException {
    MethodType type =
        MethodType.fromMethodDescriptorString(hook.descriptor, owner.getClassLoader());
    Method method = owner.getMethod(hook.member, type.parameterArray());
    assertThat(method.getReturnType()).isEqualTo(type.returnType());
    return method;
  }
}
