package dev.bytegrad.released;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.BranchChangedException;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.Interval;
import dev.bytegrad.Warning;
import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every public signature of a release is still in both published jars. */
class SignaturesIT {
  static Stream<Path> jars() {
    return Stream.of(Jvm.runtimeJar(), Jvm.agentJar());
  }

  @ParameterizedTest
  @MethodSource("jars")
  void everyReleasedMemberIsStillThere(Path jar) throws IOException, ClassNotFoundException {
    List<String> released = lines("api-1.txt");
    Set<String> present = new HashSet<>();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      for (String name : released.stream().map(line -> line.split(":")[0]).distinct().toList()) {
        Class<?> type = Class.forName(name, false, loader);
        assertThat(Modifier.isPublic(type.getModifiers())).as("%s is public", name).isTrue();
        members(type).forEach(member -> present.add(name + ": " + member + ";"));
      }
    }
    assertThat(released).isNotEmpty().filteredOn(line -> !present.contains(line)).isEmpty();
  }

  /** The list of members does not show these, but released programs rely on them. */
  @Test
  void theTypesKeepTheirKinds() {
    assertThat(DifferentiationException.class).isAssignableTo(RuntimeException.class).isNotFinal();
    assertThat(BranchChangedException.class)
        .isAssignableTo(DifferentiationException.class)
        .isNotFinal();
    assertThat(Warning.class.getRecordComponents())
        .extracting(RecordComponent::getName)
        .containsExactly("location", "message");
    assertThat(Interval.class.getRecordComponents())
        .extracting(RecordComponent::getName)
        .containsExactly("low", "high");
  }

  /** The public members as javap prints them, without "final" and "abstract". */
  private static Stream<String> members(Class<?> type) {
    Stream<String> fields =
        Stream.of(type.getFields())
            .map(f -> modifiers(f) + f.getGenericType().getTypeName() + " " + f.getName());
    Stream<String> constructors =
        Stream.of(type.getConstructors()).map(c -> modifiers(c) + c.getName() + parameters(c));
    Stream<String> methods =
        Stream.of(type.getMethods())
            .map(
                m ->
                    modifiers(m)
                        + typeParameters(m)
                        + m.getGenericReturnType().getTypeName()
                        + " "
                        + m.getName()
                        + parameters(m));
    return Stream.concat(fields, Stream.concat(constructors, methods));
  }

  private static String modifiers(Member member) {
    return Modifier.isStatic(member.getModifiers()) ? "public static " : "public ";
  }

  private static String typeParameters(Method method) {
    String names =
        Stream.of(method.getTypeParameters()).map(Type::getTypeName).collect(joining(", "));
    return names.isEmpty() ? "" : "<" + names + "> ";
  }

  /** With any checked exceptions, since a new one would break callers. */
  private static String parameters(Executable code) {
    String list =
        Stream.of(code.getGenericParameterTypes()).map(Type::getTypeName).collect(joining(", "));
    String thrown =
        code.getExceptionTypes().length == 0
            ? ""
            : " throws " + Arrays.toString(code.getExceptionTypes());
    return "(" + (code.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")" + thrown;
  }

  private static List<String> lines(String resource) throws IOException {
    try (InputStream in = SignaturesIT.class.getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }
}
