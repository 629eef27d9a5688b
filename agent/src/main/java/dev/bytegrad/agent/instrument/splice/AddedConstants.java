package dev.bytegrad.agent.instrument.splice;

import java.nio.charset.StandardCharsets;
import org.objectweb.asm.ClassReader;

/** What is appended to a constant pool. Duplicates are allowed, so nothing is looked up. */
final class AddedConstants {
  private static final int UTF8 = 1;
  private static final int CLASS = 7;
  private static final int STRING = 8;
  private static final int FIELD = 9;
  private static final int METHOD = 10;
  private static final int INTERFACE_METHOD = 11;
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

  /** A string that joins two of the class's own texts. */
  int string(int first, int second) {
    begin(lengthOf(first) + lengthOf(second));
    put(first);
    put(second);
    added.put12(STRING, count++);
    return count++;
  }

  int type(String name) {
    added.put12(CLASS, text(name));
    return count++;
  }

  int field(int owner, int name, int descriptor) {
    return member(FIELD, owner, name, descriptor);
  }

  int method(int owner, int name, int descriptor, boolean ofInterface) {
    return member(ofInterface ? INTERFACE_METHOD : METHOD, owner, name, descriptor);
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
