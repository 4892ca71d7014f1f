package io.jspex.internal.hwmodel.branch;

import java.util.Arrays;

/** An untagged table of counters, each of which starts as weakly taken. */
final class SaturatingCounters {
  private final byte[] counters;
  private final int maximum;

  /** Takes a power of two of entries. */
  SaturatingCounters(int entries, int bits) {
    counters = new byte[entries];
    maximum = (1 << bits) - 1;
    Arrays.fill(counters, (byte) (1 << (bits - 1)));
  }

  /** Instructions are taken to be four bytes apart, so the low bits would be wasted. */
  static int indexOf(long address) {
    return (int) (address >>> 2);
  }

  boolean predict(int index) {
    return counters[index & (counters.length - 1)] > maximum / 2;
  }

  void train(int index, boolean taken) {
    int entry = index & (counters.length - 1);
    counters[entry] = (byte) Math.max(0, Math.min(maximum, counters[entry] + (taken ? 1 : -1)));
  }
}
