package io.jspex.internal.runtime.interpret;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The stores of one path, which its loads see in front of the heap. */
final class Overlay {
  static final int ABSENT = -1;

  /** The stored values, in the order of {@link #bases}. */
  final Slots stored = new Slots();

  private @Nullable Object[] bases = new Object[16];
  private long[] offsets = new long[16];
  private int size;

  int find(Object base, long offset) {
    for (int i = size - 1; i >= 0; i--) {
      if (offsets[i] == offset && bases[i] == base) {
        return i;
      }
    }
    return ABSENT;
  }

  void put(Object base, long offset, long value, @Nullable Object reference, long tag) {
    int index = find(base, offset);
    if (index == ABSENT) {
      if (size == bases.length) {
        offsets = Arrays.copyOf(offsets, 2 * size);
        bases = Arrays.copyOf(bases, 2 * size);
      }
      stored.reserve(size + 1);
      index = size++;
      bases[index] = base;
      offsets[index] = offset;
    }
    stored.values[index] = value;
    stored.setReference(index, reference, tag);
  }

  void clear() {
    while (size > 0) {
      bases[--size] = null;
    }
    stored.clear();
  }
}
