package dev.bytegrad.agent.instrument.splice;

import dev.bytegrad.agent.instrument.scan.ClassScan;
import dev.bytegrad.core.hooks.reflect.StackTraces;
import java.util.Iterator;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * Writes a class whose sensitive methods all get stubs. Jumps are relative, so a method's code is
 * copied behind its prologue as it is. Decoding it with ASM, and the JIT's work on ASM, would be
 * most of what the agent adds to a large program's start.
 */
public final class Splicer implements Opcodes {
  private static final int LONGEST_CODE = 0xFFFF;
  private static final int POOL_COUNT = 8;
  private static final String FRAMES = "StackMapTable";

  private final ClassScan scan;
  private final ClassReader reader;
  private final byte[] file;
  private final char[] buffer;
  private final AddedConstants constants;
  private final StubBytes stubs;
  private final ByteSink methods;
  private final ByteSink twins = new ByteSink(256);
  private final ByteSink prologue = new ByteSink(64);

  /** The name of the attribute with frames, or 0 in a class file from before them. */
  private final int frames;

  private int twinCount;
  private int copied;
  private boolean unusual;

  private Splicer(ClassScan scan) {
    this.scan = scan;
    reader = scan.reader;
    file = scan.bytes;
    buffer = new char[reader.getMaxStringLength()];
    constants = new AddedConstants(reader, file);
    stubs = new StubBytes(reader, file, constants);
    frames = version(scan) >= V1_6 ? constants.text(FRAMES) : 0;
    methods = new ByteSink(file.length - reader.header + 32 * scan.sensitive.size());
    copied = reader.header;
  }

  /**
   * The class file with its stubs, or null if it needs more than this can do.
   *
   * @param twins the methods that get twins, by name and descriptor
   */
  public static byte @Nullable [] splice(ClassScan scan, Set<String> twins) {
    return version(scan) >= V1_5 && scan.referring.isEmpty() && scan.waiting.isEmpty()
        ? new Splicer(scan).write(twins)
        : null;
  }

  private static int version(ClassScan scan) {
    return scan.reader.readUnsignedShort(6);
  }

  private byte @Nullable [] write(Set<String> twinned) {
    Iterator<Integer> starts = scan.starts.iterator();
    for (String key : scan.sensitive) {
      int method = starts.next();
      if (!key.startsWith("<clinit>")) {
        change(method, twinned.contains(key), scan.elementary.contains(key));
      }
    }
    if (unusual || twinCount != twinned.size() || !constants.fits()) {
      return null;
    }
    copyTo(scan.methodsEnd);
    methods.add2(scan.methodsStart - reader.header, twinCount);
    methods.put(twins.data, 0, twins.length);
    copyTo(file.length);
    ByteSink out = new ByteSink(reader.header + constants.added.length + methods.length);
    out.put(file, 0, reader.header);
    out.set2(POOL_COUNT, constants.count);
    out.put(constants.added.data, 0, constants.added.length);
    out.put(methods.data, 0, methods.length);
    return out.data;
  }

  private void change(int method, boolean hasTwin, boolean elementary) {
    int code = method + 8;
    while (!nameAt(code).equals("Code")) {
      code = after(code);
    }
    int name = reader.readUnsignedShort(method + 2);
    int calleeName = hasTwin ? constants.text(name, StackTraces.TWIN) : name;
    int callee = stubs.callee(method, calleeName);
    if (hasTwin) {
      writeTwin(method, calleeName, callee, reader.readUnsignedShort(code));
    }
    prologue.length = 0;
    int idle = stubs.ifIdle(prologue);
    int passive = elementary ? stubs.ifPassive(prologue, method) : idle;
    if (!hasTwin) {
      stubs.compileStub(prologue, method);
    }
    int call = prologue.length;
    int slots = stubs.forward(prologue, method, callee);
    // A switch is padded to four bytes from the start of the code.
    while ((prologue.length + 1) % 4 != 0 && mayHaveSwitch(code)) {
      prologue.length = call++;
      prologue.put1(NOP);
      stubs.forward(prologue, method, callee);
    }
    prologue.set2(idle + 1, prologue.length - idle);
    prologue.set2(passive + 1, prologue.length - passive);
    // The new frame lies on this NOP, so the original's first frame keeps its relative offset.
    prologue.put1(NOP);
    writeCode(code, slots + StubBytes.STACK);
  }

  private void writeTwin(int method, int name, int self, int codeName) {
    twinCount++;
    int kept = reader.readUnsignedShort(method) & (ACC_STATIC | ACC_STRICT);
    twins.put2(kept | ACC_PRIVATE | ACC_SYNTHETIC);
    twins.put2(name);
    twins.put(file, method + 4, method + 6);
    twins.put2(1);
    twins.put2(codeName);
    int attribute = twins.open();
    int limits = twins.open() - 4;
    int code = twins.open();
    stubs.compileStub(twins, method);
    int slots = stubs.forward(twins, method, self);
    twins.close(code);
    twins.set2(limits, slots + StubBytes.STACK);
    twins.set2(limits + 2, slots);
    twins.put2(0); // No handlers,
    twins.put2(0); // and no attributes.
    twins.close(attribute);
  }

  private void writeCode(int attribute, int stack) {
    int shift = prologue.length;
    int handlers = endOfCode(attribute);
    int tables = handlers + 2 + 8 * reader.readUnsignedShort(handlers);
    copyTo(attribute + 2);
    int whole = methods.open();
    methods.put2(Math.max(stack, reader.readUnsignedShort(attribute + 6)));
    methods.put(file, attribute + 8, attribute + 10);
    int code = methods.open();
    methods.put(prologue.data, 0, shift);
    methods.put(file, attribute + 14, handlers);
    methods.close(code);
    unusual |= methods.length - code > LONGEST_CODE;
    int moved = methods.length;
    methods.put(file, handlers, tables + 2);
    OffsetShifter.moveRows(methods, moved, 8, 3, shift);
    writeTables(tables, shift);
    methods.close(whole);
    copied = after(attribute);
  }

  private void writeTables(int tables, int shift) {
    int count = methods.length - 2;
    boolean framed = frames == 0;
    int at = tables + 2;
    for (int i = reader.readUnsignedShort(tables); i > 0; i--) {
      String name = nameAt(at);
      if (!framed && name.equals(FRAMES)) {
        writeFrames(reader.readUnsignedShort(at + 6), at + 8, after(at), shift);
        framed = true;
      } else if (name.equals("LineNumberTable")) {
        writeRows(at, 4, shift);
      } else if (name.equals("LocalVariableTable") || name.equals("LocalVariableTypeTable")) {
        writeRows(at, 10, shift);
      } else {
        unusual = true;
      }
      at = after(at);
    }
    if (!framed) {
      methods.add2(count, 1);
      writeFrames(0, at, at, shift);
    }
  }

  private void writeRows(int attribute, int rowLength, int shift) {
    int table = methods.length + 6;
    methods.put(file, attribute, after(attribute));
    OffsetShifter.moveRows(methods, table, rowLength, 1, shift);
  }

  private void writeFrames(int count, int from, int to, int shift) {
    methods.put2(frames);
    int attribute = methods.open();
    methods.put2(count + 1);
    OffsetShifter.firstFrame(methods, shift - 1);
    int start = methods.length;
    methods.put(file, from, to);
    OffsetShifter.moveFrames(methods, start, shift);
    methods.close(attribute);
  }

  /**
   * Whether any byte of the code is a switch's opcode. An operand may match too, which only costs
   * some needless padding.
   */
  private boolean mayHaveSwitch(int attribute) {
    int end = endOfCode(attribute);
    for (int at = attribute + 14; at < end; at++) {
      if (file[at] == (byte) TABLESWITCH || file[at] == (byte) LOOKUPSWITCH) {
        return true;
      }
    }
    return false;
  }

  private void copyTo(int end) {
    methods.put(file, copied, end);
    copied = end;
  }

  private String nameAt(int attribute) {
    return reader.readUTF8(attribute, buffer);
  }

  private int endOfCode(int attribute) {
    return attribute + 14 + reader.readInt(attribute + 10);
  }

  private int after(int attribute) {
    return attribute + 6 + reader.readInt(attribute + 2);
  }
}
