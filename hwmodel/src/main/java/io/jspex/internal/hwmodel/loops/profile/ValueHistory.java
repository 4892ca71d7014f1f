package io.jspex.internal.hwmodel.loops.profile;

/** The last two of a series of values. */
final class ValueHistory {
  private int known;
  private long last;
  private long stride;

  void clear() {
    known = 0;
    stride = 0;
  }

  /** Whether it knows a stride too. */
  boolean isWarm() {
    return known == 2;
  }

  boolean repeats(long value) {
    return known > 0 && value == last;
  }

  boolean continues(long value) {
    return known > 0 && value == last + stride;
  }

  void add(long value) {
    stride = known == 0 ? 0 : value - last;
    last = value;
    known = known == 0 ? 1 : 2;
  }
}
