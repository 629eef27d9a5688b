package dev.bytegrad.agent.instrument.splice;

import dev.bytegrad.agent.instrument.scan.ClassScan;
import dev.bytegrad.agent.instrument.scan.TwinSite;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.Opcodes;

/**
 * Gives methods the prologues that lead to their twins. Jumps are relative, so a method's code is
 * copied around its prologue as it is. Decoding it with ASM, and the JIT's work on ASM, would be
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
  private final PrologueBytes prologues;
  private final ByteSink rest;
  private final ByteSink prologue = new ByteSink(64);

  /** The name of the attribute with frames, or 0 in a class file from before them. */
  private final int frames;

  private int copied;

  /** A splicer that is to be given a class's sites in their order. */
  public Splicer(ClassScan scan) {
    this.scan = scan;
    reader = scan.reader;
    file = scan.bytes;
    buffer = new char[reader.getMaxStringLength()];
    constants = new AddedConstants(reader, file);
    prologues = new PrologueBytes(reader, file, constants);
    frames = reader.readUnsignedShort(6) >= V1_6 ? constants.text(FRAMES) : 0;
    rest = new ByteSink(file.length - reader.header + 48 * scan.twinSites.size());
    copied = reader.header;
  }

  /**
   * Adds the prologue that calls the twin with this number, or answers false if there is no room.
   */
  public boolean add(TwinSite site, int twin) {
    prologue.length = 0;
    boolean elementary = scan.elementary.contains(site.key());
    int slots = prologues.write(prologue, site, twin, elementary, mayHaveSwitch(site.code()));
    if (reader.readInt(site.code() + 10) + prologue.length > LONGEST_CODE) {
      return false;
    }
    writeCode(site, slots + PrologueBytes.STACK);
    return true;
  }

  /** The class file with its prologues. */
  public byte[] toByteArray() {
    if (!constants.fits()) {
      throw new ClassTooLargeException(reader.getClassName(), constants.count);
    }
    copyTo(file.length);
    ByteSink out = new ByteSink(reader.header + constants.added.length + rest.length);
    out.put(file, 0, reader.header);
    out.set2(POOL_COUNT, constants.count);
    out.put(constants.added.data, 0, constants.added.length);
    out.put(rest.data, 0, rest.length);
    return out.data;
  }

  private void writeCode(TwinSite site, int stack) {
    int attribute = site.code();
    int gate = attribute + 14 + site.gate();
    int handlers = endOfCode(attribute);
    int tables = handlers + 2 + 8 * reader.readUnsignedShort(handlers);
    copyTo(attribute + 2);
    int whole = rest.open();
    rest.put2(Math.max(stack, reader.readUnsignedShort(attribute + 6)));
    rest.put(file, attribute + 8, attribute + 10);
    int code = rest.open();
    rest.put(file, attribute + 14, gate);
    rest.put(prologue.data, 0, prologue.length);
    rest.put(file, gate, handlers);
    rest.close(code);
    int moved = rest.length;
    rest.put(file, handlers, tables + 2);
    OffsetShifter.moveRows(rest, moved, 8, 3, site.gate(), prologue.length);
    writeTables(site, tables);
    rest.close(whole);
    copied = after(attribute);
  }

  /** Drops any table that it does not know, such as type annotations. The JVM reads no other. */
  private void writeTables(TwinSite site, int tables) {
    int count = rest.length - 2;
    boolean framed = frames == 0;
    int at = tables + 2;
    for (int i = reader.readUnsignedShort(tables); i > 0; i--) {
      String name = reader.readUTF8(at, buffer);
      if (!framed && name.equals(FRAMES)) {
        writeFrames(site, reader.readUnsignedShort(at + 6), at + 8, after(at));
        framed = true;
      } else if (name.equals("LineNumberTable")) {
        OffsetShifter.moveRows(rest, copyTable(at), 4, 1, site.gate(), prologue.length);
      } else if (name.equals("LocalVariableTable") || name.equals("LocalVariableTypeTable")) {
        OffsetShifter.moveVariables(rest, copyTable(at), site.gate(), prologue.length);
      } else {
        rest.add2(count, -1);
      }
      at = after(at);
    }
    if (!framed) {
      rest.add2(count, 1);
      writeFrames(site, 0, at, at);
    }
  }

  /** Returns where the copy's count lies. */
  private int copyTable(int attribute) {
    int table = rest.length + 6;
    rest.put(file, attribute, after(attribute));
    return table;
  }

  private void writeFrames(TwinSite site, int count, int from, int to) {
    rest.put2(frames);
    int attribute = rest.open();
    rest.put2(count + 1);
    prologues.frame(rest, site, site.gate() + prologue.length - 1);
    int start = rest.length;
    rest.put(file, from, to);
    if (count > 0 && site.gate() > 0) {
      rest.add2(start + 1, -site.gate()); // A full frame, which now counts from the prologue's end.
    }
    OffsetShifter.moveFrames(rest, start, prologue.length);
    rest.close(attribute);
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
    rest.put(file, copied, end);
    copied = end;
  }

  private int endOfCode(int attribute) {
    return attribute + 14 + reader.readInt(attribute + 10);
  }

  private int after(int attribute) {
    return attribute + 6 + reader.readInt(attribute + 2);
  }
}
