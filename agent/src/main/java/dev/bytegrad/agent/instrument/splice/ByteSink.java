package dev.bytegrad.agent.instrument.splice;

import java.util.Arrays;

/** A growing part of a class file. */
final class ByteSink {
  byte[] data;
  int length;

  ByteSink(int capacity) {
    data = new byte[capacity];
  }

  void put1(int value) {
    reserve(1);
    data[length++] = (byte) value;
  }

  void put2(int value) {
    reserve(2);
    set2(length, value);
    length += 2;
  }

  /** An opcode or a tag, and its operand. */
  void put12(int first, int operand) {
    put1(first);
    put2(operand);
  }

  void put(byte[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, data, length, to - from);
    length += to - from;
  }

  int get1(int at) {
    return data[at] & 0xFF;
  }

  int get2(int at) {
    return get1(at) << 8 | get1(at + 1);
  }

  void set2(int at, int value) {
    data[at] = (byte) (value >> 8);
    data[at + 1] = (byte) value;
  }

  void add2(int at, int amount) {
    set2(at, get2(at) + amount);
  }

  /** Leaves room for the length of what follows, and returns the argument for {@link #close}. */
  int open() {
    reserve(4);
    length += 4;
    return length;
  }

  void close(int start) {
    set2(start - 4, (length - start) >> 16);
    set2(start - 2, length - start);
  }

  private void reserve(int more) {
    if (length + more > data.length) {
      data = Arrays.copyOf(data, 2 * (length + more));
    }
  }
}
