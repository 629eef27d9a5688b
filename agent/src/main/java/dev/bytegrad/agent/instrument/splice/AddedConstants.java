package dev.bytegrad.agent.instrument.splice;

import dev.bytegrad.agent.bytecode.Hook;
import java.nio.charset.StandardCharsets;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** What is appended to a constant pool. Duplicates are allowed, so nothing is looked up. */
final class AddedConstants {
  private static final int UTF8 = 1;
  private static final int INTEGER = 3;
  private static final int CLASS = 7;

  private static final int FIELD = 9;
  private static final int METHOD = 10;

  private static final int NAME_AND_TYPE = 12;
  private static final int LARGEST = 0xFFFF;

  final ByteSink added = new ByteSink(1024);
  int count;

  private final ClassReader reader;
  private final byte[] file;
  private int longest;

  AddedConstants(ClassReader reader, byte[] file) {
    this.reader = reader;
    this.file = file;
    count = reader.getItemCount();
  }

  boolean fits() {
    return count <= LARGEST && longest <= LARGEST;
  }

  int text(String ascii) {
    added.put12(UTF8, ascii.length());
    put(ascii);
    return count++;
  }

  /** One of the class's own texts, with more after it. */
  int text(int first, String ascii) {
    begin(lengthOf(first) + ascii.length());
    put(first);
    put(ascii);
    return count++;
  }

  /** A method's descriptor, with the class of this name as its first parameter. */
  int withReceiver(int className, int descriptor) {
    begin(lengthOf(className) + lengthOf(descriptor) + 2);
    put("(L");
    put(className);
    put(";");
    int start = reader.getItem(descriptor) + 2;
    added.put(file, start + 1, start + lengthOf(descriptor));
    return count++;
  }

  /** The text in a range of the class file. */
  int slice(int from, int to) {
    begin(to - from);
    added.put(file, from, to);
    return count++;
  }

  int integer(int value) {
    added.put12(INTEGER, value >> 16);
    added.put2(value);
    return count++;
  }

  /** The class whose name is this text. */
  int type(int name) {
    added.put12(CLASS, name);
    return count++;
  }

  int hook(Hook hook) {
    int tag = hook.opcode == Opcodes.GETSTATIC ? FIELD : METHOD;
    return member(tag, type(text(hook.owner)), text(hook.member), text(hook.descriptor));
  }

  int method(int owner, int name, int descriptor) {
    return member(METHOD, owner, name, descriptor);
  }

  private int member(int tag, int owner, int name, int descriptor) {
    added.put12(NAME_AND_TYPE, name);
    added.put2(descriptor);
    added.put12(tag, owner);
    added.put2(count++);
    return count++;
  }

  private void begin(int length) {
    longest = Math.max(longest, length);
    added.put12(UTF8, length);
  }

  private int lengthOf(int text) {
    return reader.readUnsignedShort(reader.getItem(text));
  }

  private void put(int text) {
    int start = reader.getItem(text) + 2;
    added.put(file, start, start + lengthOf(text));
  }

  private void put(String ascii) {
    added.put(ascii.getBytes(StandardCharsets.ISO_8859_1), 0, ascii.length());
  }
}
