package io.jspex.examples.timeshare;

import java.util.Arrays;
import java.util.Random;

/** Sorts by merging runs of doubling length. A slice may end in the middle of a merge. */
final class MergeSort implements Job {
  /** A power of two, so that all runs of a pass are equally long. */
  private static final int KEYS = 1024;

  private static final int SLICE = 128;

  private final int[] input;
  private int[] from;
  private int[] to = new int[KEYS];
  private int run = 1;
  private int position;

  /** Keys that the current merge has taken from its first run. */
  private int taken;

  MergeSort(Random random) {
    input = random.ints(KEYS).toArray();
    from = input.clone();
  }

  @Override
  public boolean runSlice() {
    int end = position + SLICE;
    for (int out = position; out < end; out++) {
      int start = out & -(2 * run);
      if (out == start) {
        taken = 0;
      }
      int left = start + taken;
      int right = out + run - taken;
      if (right == start + 2 * run || (taken < run && from[left] <= from[right])) {
        to[out] = from[left];
        taken++;
      } else {
        to[out] = from[right];
      }
    }
    position = end % KEYS;
    if (position == 0) {
      int[] merged = to;
      to = from;
      from = merged;
      run *= 2;
    }
    return run < KEYS;
  }

  @Override
  public long result() {
    return Job.digest(from);
  }

  @Override
  public long expected() {
    return Job.digest(Arrays.stream(input).sorted().toArray());
  }
}
