package dev.bytegrad.agent.instrument.jdk;

import dev.bytegrad.agent.bytecode.BytecodeWriter;
import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.instrument.prologue.Prologue;
import dev.bytegrad.agent.instrument.prologue.PrologueEmitter;
import dev.bytegrad.core.escape.Representation;
import dev.bytegrad.core.findings.Sites;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/**
 * The methods of the JDK that get a hook at their start or end, in place of recording code. It is
 * only for the classes that are {@linkplain JdkClasses#isPatched patched}, and loads only once the
 * core is complete.
 */
public final class JdkPatches implements Opcodes {
  private static final String OBJECT = "Ljava/lang/Object;";

  private static final String FRAMES = "[Ljava/lang/StackTraceElement;";

  private final MethodVisitor out;
  private final PrologueEmitter method;

  private JdkPatches(MethodVisitor out, PrologueEmitter method) {
    this.out = out;
    this.method = method;
  }

  /** Whether a method gets a patch. */
  public static boolean appliesTo(PrologueEmitter method, BridgeNames bridges) {
    return patch(new MethodNode(), method, bridges) != null;
  }

  /** The visitor that patches a method, or null if it is an ordinary one. */
  public static @Nullable MethodVisitor patch(
      MethodVisitor out, PrologueEmitter method, BridgeNames bridges) {
    JdkPatches patches = new JdkPatches(out, method);
    String key = method.key();
    return switch (method.owner.name) {
      case "java/lang/Math" -> patches.math(bridges);
      case "java/lang/Double" ->
          key.startsWith("toHexString(") ? patches.exit(Representation.TEXT) : null;
      case "java/math/BigDecimal" -> patches.decimal();
      case "java/math/BigInteger" -> key.equals("doubleValue()D") ? patches.integer() : null;
      case "java/lang/reflect/Constructor" ->
          method.name.equals("newInstance") ? patches.newInstance() : null;
      case "java/lang/reflect/Field" -> patches.field();
      case "java/lang/reflect/Method" ->
          key.startsWith("invoke(" + OBJECT + "[" + OBJECT + ")") ? patches.invoke() : null;
      case "java/lang/StackTraceElement" ->
          key.startsWith("of(") && key.endsWith("I)" + FRAMES) ? patches.stackTrace() : null;
      case "java/lang/ClassFrameInfo", "java/lang/StackFrameInfo", "java/lang/StackWalker" ->
          patches.stackFrame();
      case "java/io/StreamTokenizer" -> key.equals("nextToken()I") ? patches.tokenizer() : null;
      case "java/util/DualPivotQuicksort" -> key.equals("sort([DIII)V") ? patches.sort() : null;
      case "jdk/internal/util/ArraysSupport", "java/nio/BufferMismatch" -> patches.mismatch();
      default -> patches.format();
    };
  }

  /**
   * Sends a call of {@code Math} with a handle to the bridge. This serves callers that were not
   * rewritten, until the JIT replaces the call with an intrinsic.
   */
  private @Nullable MethodVisitor math(BridgeNames bridges) {
    if ((method.access & ACC_PUBLIC) == 0 || !method.descriptor.startsWith("(D")) {
      return null;
    }
    return before(
        (code, idle) -> {
          method.ifPassive(code.out, idle);
          method.forward(code.out, bridges.bridge(method.owner.name), method.name);
        });
  }

  /**
   * Gives a method the real values of its double arguments, and notes them as exits. Its body then
   * needs no rewriting.
   */
  private @Nullable MethodVisitor exit(Representation form) {
    if (!Descriptors.takesDouble(method.descriptor)) {
      return null;
    }
    return before(
        (code, idle) -> {
          int slot = method.isStatic() ? 0 : 1;
          for (Type type : Type.getArgumentTypes(method.descriptor)) {
            if (type.equals(Type.DOUBLE_TYPE)) {
              code.load(type, slot);
              leave(code, form);
              code.store(type, slot);
            }
            slot += type.getSize();
          }
        });
  }

  private void leave(BytecodeWriter code, Representation form) {
    if (form == Representation.TEXT && !method.isStatic()) {
      code.out.visitVarInsn(ALOAD, 0);
      code.hook(Hook.LEAVE_BY_FORMAT);
    } else {
      code.push(form);
      code.push(Sites.CALLER);
      code.hook(Hook.LEAVE);
    }
  }

  /**
   * Patches a {@code java.text} format. The result of {@code parse} is checked here, since a whole
   * number becomes a Long without passing the converters that check all others.
   */
  private @Nullable MethodVisitor format() {
    if (!method.name.equals("parse") || !method.descriptor.endsWith(")Ljava/lang/Number;")) {
      return method.name.equals("<init>") ? null : exit(Representation.TEXT);
    }
    return after(
        out,
        code -> {
          code.op(DUP);
          code.hook(Hook.ENTER_PARSED_NUMBER);
        });
  }

  private @Nullable MethodVisitor stackFrame() {
    Hook hook =
        switch (method.name) {
          case "getMethodName" -> Hook.ORIGINAL_METHOD_NAME;
          case "toStackTraceElement" -> Hook.ORIGINAL_FRAME;
          case "declaringClass", "getCallerClass" -> Hook.ORIGINAL_CLASS;
          default -> null;
        };
    return hook == null ? null : after(out, code -> code.hook(hook));
  }

  private @Nullable MethodVisitor decimal() {
    if (method.key().equals("<init>([CIILjava/math/MathContext;)V")) {
      return after(
          out,
          code -> {
            code.out.visitVarInsn(ALOAD, 0);
            code.hook(Hook.ENTER_PARSED_NUMBER);
          });
    }
    if (!method.name.equals("doubleValue") && !method.name.equals("floatValue")) {
      return exit(Representation.DECIMAL);
    }
    return after(
        out, code -> enter(code, Type.getReturnType(method.descriptor), Representation.DECIMAL));
  }

  private MethodVisitor integer() {
    return after(out, code -> code.hook(Hook.ENTER_FROM_INTEGER));
  }

  private MethodVisitor newInstance() {
    return before(
        (code, idle) -> {
          code.out.visitVarInsn(ALOAD, 0);
          code.out.visitVarInsn(ALOAD, 1);
          code.hook(Hook.REFLECTIVE_PASSING);
        });
  }

  private MethodVisitor tokenizer() {
    return after(
        out,
        code -> {
          code.out.visitVarInsn(ALOAD, 0);
          code.out.visitFieldInsn(GETFIELD, method.owner.name, "nval", "D");
          enter(code, Type.DOUBLE_TYPE, Representation.TEXT);
          code.op(POP2);
        });
  }

  private @Nullable MethodVisitor field() {
    Hook hook =
        switch (method.name) {
          case "set" -> Hook.SETTING_OBJECT;
          case "setDouble" -> Hook.SETTING_DOUBLE;
          case "setFloat" -> Hook.SETTING_FLOAT;
          default -> null;
        };
    return hook == null ? null : before((code, idle) -> callWithReceiver(code, hook));
  }

  private MethodVisitor invoke() {
    MethodVisitor redirecting =
        before(
            (code, idle) -> {
              callWithReceiver(code, Hook.REFLECTIVE_INVOKING);
              code.out.visitVarInsn(ASTORE, 0);
            });
    return after(
        redirecting,
        code -> {
          code.op(DUP);
          code.hook(Hook.REFLECTIVE_RETURNED);
        });
  }

  /**
   * Folds twins out of stack traces. It ignores the gate, since a trace is often read after its
   * recording has ended.
   */
  private MethodVisitor stackTrace() {
    return after(out, code -> code.hook(Hook.FOLD_STACK_TRACE));
  }

  private MethodVisitor sort() {
    return before(
        (code, idle) -> {
          code.out.visitVarInsn(ALOAD, 0);
          code.out.visitVarInsn(ILOAD, 2);
          code.out.visitVarInsn(ILOAD, 3);
          code.hook(Hook.SORT);
          code.out.visitJumpInsn(IFEQ, idle);
          code.op(RETURN);
        });
  }

  private @Nullable MethodVisitor mismatch() {
    Hook hook =
        method.descriptor.startsWith("([D") ? Hook.MISMATCH_OF_ARRAYS : Hook.MISMATCH_OF_BUFFERS;
    return method.key().equals(hook.member.concat(hook.descriptor))
        ? before((code, idle) -> method.forward(code.out, hook.owner, hook.member))
        : null;
  }

  private void callWithReceiver(BytecodeWriter code, Hook hook) {
    code.out.visitVarInsn(ALOAD, 0);
    method.loadArguments(code.out);
    code.hook(hook);
  }

  private static void enter(BytecodeWriter code, Type type, Representation form) {
    code.push(form);
    code.hook(Hook.entering(type));
  }

  private MethodVisitor before(BiConsumer<BytecodeWriter, Label> hook) {
    return new Prologue(out, method) {
      @Override
      protected void whileRecording(MethodVisitor code, Label idle) {
        hook.accept(new BytecodeWriter(code, 0, method.owner.version), idle);
      }
    };
  }

  private MethodVisitor after(MethodVisitor next, Consumer<BytecodeWriter> hook) {
    return new MethodVisitor(ASM9, next) {
      @Override
      public void visitInsn(int opcode) {
        if (opcode >= IRETURN && opcode <= RETURN) {
          hook.accept(new BytecodeWriter(next, 0, method.owner.version));
        }
        super.visitInsn(opcode);
      }

      @Override
      public void visitMaxs(int maxStack, int maxLocals) {
        super.visitMaxs(maxStack + 4, maxLocals);
      }
    };
  }
}
