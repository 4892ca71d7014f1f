package io.jspex.internal.report.run;

import java.util.BitSet;

/** Picks the greatest few of many values, without sorting them all. */
final class Greatest {
  private Greatest() {}

  /** Marks the places of at most {@code count} values that are not zero; the earlier of equals. */
  static void mark(double[] values, int count, BitSet marks) {
    int[] best = new int[count];
    int kept = 0;
    for (int index = 0; index < values.length; index++) {
      double value = values[index];
      if (value == 0 || (kept == count && !(value > values[best[kept - 1]]))) {
        continue;
      }
      int place = kept < count ? kept++ : kept - 1;
      for (; place > 0 && values[best[place - 1]] < value; place--) {
        best[place] = best[place - 1];
      }
      best[place] = index;
    }
    for (int place = 0; place < kept; place++) {
      marks.set(best[place]);
    }
  }
}
