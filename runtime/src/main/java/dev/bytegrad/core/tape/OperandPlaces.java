package dev.bytegrad.core.tape;

import org.jspecify.annotations.Nullable;

/**
 * Where the adjoints of one array of a block's operands lie. Inputs and the results of other blocks
 * lie side by side, and so need no list.
 *
 * @param first the first place, if there is no list
 */
@SuppressWarnings("ArrayRecordComponent")
record OperandPlaces(int first, int length, int @Nullable [] list) {
  static final OperandPlaces NONE = new OperandPlaces(0, 0, null);

  long bytes() {
    return list == null ? 0 : (long) Integer.BYTES * length;
  }

  void mark(int bits, int[] marks) {
    for (int i = 0; i < length; i++) {
      marks[list == null ? first + i : list[i]] |= bits;
    }
  }

  void add(double[] shares, Adjoints adjoints) {
    if (list == null) {
      adjoints.addFrom(first, shares, length);
    } else {
      adjoints.add(list, shares);
    }
  }
}
