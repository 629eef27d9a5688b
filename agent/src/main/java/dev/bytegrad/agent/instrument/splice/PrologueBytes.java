package dev.bytegrad.agent.instrument.splice;

import dev.bytegrad.agent.bytecode.Hook;
import dev.bytegrad.agent.instrument.scan.TwinSite;
import dev.bytegrad.core.CompanionNames;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** The code of one class's prologues, and the frame that follows each. */
final class PrologueBytes implements Opcodes {
  /** The stack that this code needs, beyond the arguments. */
  static final int STACK = 5;

  private static final int LDC_W = 19;
  private static final int ILOAD_0 = 26;
  private static final int SAME_FRAME_EXTENDED = 251;
  private static final int FULL_FRAME = 255;
  private static final int OBJECT_TAG = 7;

  /** The tag that frames have for an int, a long, a float and a double. */
  private static final int[] TYPE_TAGS = {1, 4, 2, 3};

  private final ClassReader reader;
  private final byte[] file;
  private final AddedConstants constants;
  private final int self;
  private final int ownName;
  private final int recordings;
  private int enter;
  private int enterWithDoubles;
  private int isActive;
  private int constructorTwin;

  /** For each constant that is a descriptor, the one that has the receiver too, or 0. */
  private final int[] withReceiver;

  PrologueBytes(ClassReader reader, byte[] file, AddedConstants constants) {
    this.reader = reader;
    this.file = file;
    this.constants = constants;
    self = reader.readUnsignedShort(reader.header + 2);
    ownName = reader.readUnsignedShort(reader.getItem(self));
    withReceiver = new int[reader.getItemCount()];
    recordings = constants.hook(Hook.RECORDINGS);
  }

  /**
   * Writes a prologue, and returns the slots of the method's arguments.
   *
   * @param elementary whether the twin is only for calls with an active argument
   * @param aligned whether the length must be a multiple of four, as the padding of switches needs
   */
  int write(ByteSink out, TwinSite site, int twin, boolean elementary, boolean aligned) {
    out.put12(GETSTATIC, recordings);
    int idle = jumpIfZero(out);
    int passive = elementary ? ifPassive(out, site.start()) : idle;
    if (twin <= Short.MAX_VALUE) {
      out.put12(SIPUSH, twin);
    } else {
      out.put12(LDC_W, constants.integer(twin));
    }
    enter(out, site.start());
    int missing = jumpIfZero(out);
    int slots = loadArguments(out, site.start());
    while (aligned && (out.length + 5) % 4 != 0) {
      out.put1(NOP);
    }
    out.put12(INVOKESTATIC, callee(site, twin));
    byte result = file[endOfParameters(site.start()) + 1];
    out.put1(result == 'V' ? RETURN : IRETURN + sort(result));
    out.set2(idle + 1, out.length - idle);
    out.set2(passive + 1, out.length - passive);
    out.set2(missing + 1, out.length - missing);
    // The new frame lies on this NOP, so it shares its offset with none of the original's.
    out.put1(NOP);
    return slots;
  }

  /** Writes the frame that holds just the arguments, as a method's first. */
  void frame(ByteSink out, TwinSite site, int offset) {
    if (site.gate() == 0) {
      out.put12(SAME_FRAME_EXTENDED, offset);
      return;
    }
    out.put12(FULL_FRAME, offset);
    int count = out.length;
    out.put2(1);
    out.put12(OBJECT_TAG, self);
    for (int at = parameters(site.start()); file[at] != ')'; at = after(at)) {
      out.add2(count, 1);
      if (file[at] == 'L') {
        out.put12(OBJECT_TAG, constants.type(constants.slice(at + 1, after(at) - 1)));
      } else if (file[at] == '[') {
        out.put12(OBJECT_TAG, constants.type(constants.slice(at, after(at))));
      } else {
        out.put1(TYPE_TAGS[sort(file[at])]);
      }
    }
    out.put2(0); // The stack is empty.
  }

  private int callee(TwinSite site, int twin) {
    int method = site.start();
    int owner = constants.type(constants.text(ownName, CompanionNames.companion("", twin)));
    int descriptor = reader.readUnsignedShort(method + 4);
    if (!isStatic(method) && withReceiver[descriptor] == 0) {
      withReceiver[descriptor] = constants.withReceiver(ownName, descriptor);
    }
    return constants.method(
        owner, twinName(site), isStatic(method) ? descriptor : withReceiver[descriptor]);
  }

  private int twinName(TwinSite site) {
    if (site.gate() == 0) {
      return constants.text(reader.readUnsignedShort(site.start() + 2), CompanionNames.TWIN_MARK);
    }
    constructorTwin =
        constructorTwin != 0 ? constructorTwin : constants.text(CompanionNames.CONSTRUCTOR_TWIN);
    return constructorTwin;
  }

  /** Asks whether to call the twin whose number is on the stack. */
  private void enter(ByteSink out, int method) {
    int doubles = 0;
    int slot = isStatic(method) ? 0 : 1;
    for (int at = parameters(method); file[at] != ')'; at = after(at)) {
      if (file[at] == 'D') {
        load(out, DLOAD, slot);
        if (doubles++ > 0) {
          out.put1(DADD);
        }
      }
      slot += file[at] == 'D' || file[at] == 'J' ? 2 : 1;
    }
    if (doubles == 0) {
      enter = enter != 0 ? enter : constants.hook(Hook.ENTER_TWIN);
    } else if (enterWithDoubles == 0) {
      enterWithDoubles = constants.hook(Hook.ENTER_TWIN_WITH_DOUBLES);
    }
    out.put12(INVOKESTATIC, doubles == 0 ? enter : enterWithDoubles);
  }

  /** Jumps unless one of a static function's first two arguments is a handle. */
  private int ifPassive(ByteSink out, int method) {
    isActive = isActive != 0 ? isActive : constants.hook(Hook.IS_ACTIVE);
    load(out, DLOAD, 0);
    load(out, DLOAD, file[parameters(method) + 1] == 'D' ? 2 : 0);
    out.put12(INVOKESTATIC, isActive);
    return jumpIfZero(out);
  }

  /** Returns the place of the jump, whose target is still to be filled in. */
  private static int jumpIfZero(ByteSink out) {
    out.put12(IFEQ, 0);
    return out.length - 3;
  }

  private int loadArguments(ByteSink out, int method) {
    int slot = 0;
    if (!isStatic(method)) {
      load(out, ALOAD, slot++);
    }
    for (int at = parameters(method); file[at] != ')'; at = after(at)) {
      int opcode = ILOAD + sort(file[at]);
      load(out, opcode, slot);
      slot += opcode == LLOAD || opcode == DLOAD ? 2 : 1;
    }
    return slot;
  }

  private boolean isStatic(int method) {
    return (reader.readUnsignedShort(method) & ACC_STATIC) != 0;
  }

  private int parameters(int method) {
    return reader.getItem(reader.readUnsignedShort(method + 4)) + 3;
  }

  private int endOfParameters(int method) {
    int at = parameters(method);
    while (file[at] != ')') {
      at = after(at);
    }
    return at;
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
