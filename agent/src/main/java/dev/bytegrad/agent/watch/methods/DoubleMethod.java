package dev.bytegrad.agent.watch.methods;

import dev.bytegrad.agent.catalog.LibraryMethods;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A method that returns a double, and has code of the user's to watch.
 *
 * @param owner the class's name, with dots
 * @param parameters the names that the class file keeps, else {@code arg0} and so on
 * @param overloaded whether the class has another such method of this name
 */
public record DoubleMethod(
    String owner,
    String name,
    String descriptor,
    boolean isStatic,
    List<String> parameters,
    boolean overloaded) {

  private static final int NO_CODE_OF_THE_USERS =
      Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE | Opcodes.ACC_SYNTHETIC | Opcodes.ACC_BRIDGE;

  /** Those that a class file declares. This runs inside a transformer, so it has no lambdas. */
  public static List<DoubleMethod> in(byte[] classFile) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, ClassReader.SKIP_FRAMES);
    List<DoubleMethod> found = new ArrayList<>();
    for (MethodNode method : type.methods) {
      if (qualifies(type, method)) {
        found.add(
            new DoubleMethod(
                type.name.replace('/', '.'),
                method.name,
                method.desc,
                (method.access & Opcodes.ACC_STATIC) != 0,
                parametersOf(method),
                hasOverload(type, method)));
      }
    }
    return found;
  }

  /** The class and the name, as the option {@code watch} takes them. */
  public String title() {
    return owner + "#" + name;
  }

  /** What tells this from all other methods. */
  public String key() {
    return title() + descriptor;
  }

  /** What tells this from its overloads; empty if it has none. */
  public String signature() {
    StringJoiner text = new StringJoiner(", ", "(", ")");
    for (Type type : Type.getArgumentTypes(descriptor)) {
      text.add(type.getClassName());
    }
    return overloaded ? text.toString() : "";
  }

  /** The parameters as source code has them. */
  public String declaration() {
    StringJoiner text = new StringJoiner(", ", "(", ")");
    Type[] types = Type.getArgumentTypes(descriptor);
    for (int i = 0; i < types.length; i++) {
      String type = types[i].getClassName();
      text.add(type.substring(type.lastIndexOf('.') + 1) + " " + parameters.get(i));
    }
    return text.toString();
  }

  /** The descriptor of each parameter. */
  public List<String> parameterTypes() {
    List<String> types = new ArrayList<>();
    for (Type type : Type.getArgumentTypes(descriptor)) {
      types.add(type.getDescriptor());
    }
    return types;
  }

  /** Whether a parameter is a {@code double} or a {@code double[]}. */
  public boolean takesDoubles() {
    List<String> types = parameterTypes();
    return types.contains("D") || types.contains("[D");
  }

  private static boolean qualifies(ClassNode type, MethodNode method) {
    // The helpers of an elementary function work on bits, and have no recording code.
    boolean helper =
        LibraryMethods.isFastMath(type.name) && (method.access & Opcodes.ACC_PUBLIC) == 0;
    return method.desc.endsWith(")D") && (method.access & NO_CODE_OF_THE_USERS) == 0 && !helper;
  }

  private static boolean hasOverload(ClassNode type, MethodNode method) {
    for (MethodNode other : type.methods) {
      if (other.name.equals(method.name)
          && !other.desc.equals(method.desc)
          && qualifies(type, other)) {
        return true;
      }
    }
    return false;
  }

  private static List<String> parametersOf(MethodNode method) {
    Type[] types = Type.getArgumentTypes(method.desc);
    boolean declared = method.parameters != null && method.parameters.size() == types.length;
    List<String> names = new ArrayList<>();
    int slot = (method.access & Opcodes.ACC_STATIC) != 0 ? 0 : 1;
    for (int i = 0; i < types.length; i++) {
      String name = declared ? method.parameters.get(i).name : null;
      names.add(name != null ? name : localName(method, slot, "arg" + i));
      slot += types[i].getSize();
    }
    return names;
  }

  /** The first variable in a slot: an optimiser may put others there later. */
  private static String localName(MethodNode method, int slot, String otherwise) {
    String name = otherwise;
    int first = Integer.MAX_VALUE;
    for (int i = 0; method.localVariables != null && i < method.localVariables.size(); i++) {
      LocalVariableNode local = method.localVariables.get(i);
      if (local.index == slot && method.instructions.indexOf(local.start) < first) {
        first = method.instructions.indexOf(local.start);
        name = local.name;
      }
    }
    return name;
  }
}
