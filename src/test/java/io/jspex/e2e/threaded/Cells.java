package io.jspex.e2e.threaded;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** Numbered cells, each holding an int in another kind of place. */
final class Cells {
  static final int COUNT = 24;

  private static final int KINDS = 6;

  private static final class Holder {
    volatile int value;
  }

  private final long[] dense = new long[COUNT];
  private final Holder[] holders = new Holder[COUNT];
  private final int[][] replaced = new int[COUNT][1];
  private final Map<Integer, Integer> map = new HashMap<>();
  private final AtomicIntegerArray atomics = new AtomicIntegerArray(COUNT);
  private final int[] copied = new int[COUNT];

  Cells() {
    for (int cell = 0; cell < COUNT; cell++) {
      holders[cell] = new Holder();
      map.put(cell, 0);
    }
  }

  int get(int cell) {
    return switch (cell % KINDS) {
      case 0 -> (int) dense[cell];
      case 1 -> holders[cell].value;
      case 2 -> replaced[cell][0];
      case 3 -> map.get(cell);
      case 4 -> atomics.get(cell);
      default -> copied.clone()[cell];
    };
  }

  void set(int cell, int value) {
    switch (cell % KINDS) {
      case 0 -> dense[cell] = value;
      case 1 -> holders[cell].value = value;
      case 2 -> replaced[cell] = new int[] {value};
      case 3 -> map.put(cell, value);
      case 4 -> atomics.getAndSet(cell, value);
      default -> System.arraycopy(new int[] {value}, 0, copied, cell, 1);
    }
  }
}
