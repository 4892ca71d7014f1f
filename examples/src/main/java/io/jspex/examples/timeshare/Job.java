package io.jspex.examples.timeshare;

import io.jspex.examples.threads.Checksum;

/** A task with data of its own, which runs in slices of a few thousand instructions. */
interface Job {
  /** Returns whether work is left. */
  boolean runSlice();

  long result();

  /** What {@link #result} must be in the end, worked out in another way. */
  long expected();

  /** Depends on each value and its place. */
  static long digest(int[] values) {
    Checksum checksum = new Checksum();
    for (int i = 0; i < values.length; i++) {
      checksum.add(i, values[i]);
    }
    return checksum.value();
  }
}
