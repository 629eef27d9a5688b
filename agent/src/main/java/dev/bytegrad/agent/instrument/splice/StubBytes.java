package dev.bytegrad.agent.instrument.splice;

import dev.bytegrad.agent.bytecode.CoreNames;
import dev.bytegrad.agent.bytecode.Hook;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** The code of one class's prologues and stubs: the same that {@code rewrite} has ASM write. */
final class StubBytes implements Opcodes {
  /** The stack that this code needs, beyond the arguments. */
  static final int STACK = 4;

  private static final int LDC_W = 19;
  private static final int ILOAD_0 = 26;

  private final ClassReader reader;
  private final byte[] file;
  private final AddedConstants constants;
  private final int self;
  private final int gate;
  private final int recordings;
  private final int compileStub;
  private int isActive;

  StubBytes(ClassReader reader, byte[] file, AddedConstants constants) {
    this.reader = reader;
    this.file = file;
    this.constants = constants;
    self = reader.readUnsignedShort(reader.header + 2);
    gate = constants.type(CoreNames.GATE);
    recordings =
        constants.field(
            gate,
            constants.text(Hook.RECORDINGS.member),
            constants.text(Hook.RECORDINGS.descriptor));
    compileStub = ofGate(Hook.COMPILE_STUB);
  }

  /**
   * The constant of a method of this class that has the descriptor of the one at {@code method}.
   */
  int callee(int method, int name) {
    boolean ofInterface = (reader.getAccess() & ACC_INTERFACE) != 0;
    return constants.method(self, name, reader.readUnsignedShort(method + 4), ofInterface);
  }

  /** Jumps while nothing is being recorded, and returns the place of the jump. */
  int ifIdle(ByteSink out) {
    out.put12(GETSTATIC, recordings);
    out.put12(IFEQ, 0);
    return out.length - 3;
  }

  /** The same, unless one of a static function's first two arguments is a handle. */
  int ifPassive(ByteSink out, int method) {
    isActive = isActive != 0 ? isActive : ofGate(Hook.IS_ACTIVE);
    load(out, DLOAD, 0);
    load(out, DLOAD, file[parameters(method) + 1] == 'D' ? 2 : 0);
    out.put12(INVOKESTATIC, isActive);
    out.put12(IFEQ, 0);
    return out.length - 3;
  }

  /** Has the agent rewrite a method. */
  void compileStub(ByteSink out, int method) {
    int name = reader.readUnsignedShort(method + 2);
    out.put12(LDC_W, self);
    out.put12(LDC_W, constants.string(name, reader.readUnsignedShort(method + 4)));
    out.put12(INVOKESTATIC, compileStub);
  }

  /** Returns what the callee gives for the method's arguments, and answers their slots. */
  int forward(ByteSink out, int method, int callee) {
    boolean isStatic = (reader.readUnsignedShort(method) & ACC_STATIC) != 0;
    int slot = 0;
    if (!isStatic) {
      load(out, ALOAD, slot++);
    }
    int at = parameters(method);
    for (; file[at] != ')'; at = after(at)) {
      int opcode = ILOAD + sort(file[at]);
      load(out, opcode, slot);
      slot += opcode == LLOAD || opcode == DLOAD ? 2 : 1;
    }
    out.put12(isStatic ? INVOKESTATIC : INVOKESPECIAL, callee);
    out.put1(file[at + 1] == 'V' ? RETURN : IRETURN + sort(file[at + 1]));
    return slot;
  }

  private int ofGate(Hook hook) {
    return constants.method(
        gate, constants.text(hook.member), constants.text(hook.descriptor), false);
  }

  private int parameters(int method) {
    return reader.getItem(reader.readUnsignedShort(method + 4)) + 3;
  }

  private int after(int type) {
    int at = type;
    while (file[at] == '[') {
      at++;
    }
    if (file[at] == 'L') {
      while (file[at] != ';') {
        at++;
      }
    }
    return at + 1;
  }

  /** How far a type's opcodes lie from those of {@code int}. */
  private static int sort(byte type) {
    return switch (type) {
      case 'J' -> 1;
      case 'F' -> 2;
      case 'D' -> 3;
      case 'L', '[' -> 4;
      default -> 0;
    };
  }

  private static void load(ByteSink out, int opcode, int slot) {
    if (slot < 4) {
      out.put1(ILOAD_0 + 4 * (opcode - ILOAD) + slot);
    } else {
      out.put2(opcode << 8 | slot);
    }
  }
}
