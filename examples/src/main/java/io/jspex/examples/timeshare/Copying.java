package io.jspex.examples.timeshare;

import java.util.Arrays;
import java.util.Random;

/** Copies a buffer back and forth, and rotates it by one word each time. */
final class Copying implements Job {
  private static final int WORDS = 4096;
  private static final int PASSES = 5;
  private static final int SLICE = 256;

  private final int[] input;
  private int[] from;
  private int[] to = new int[WORDS];
  private int position;
  private int passes;

  Copying(Random random) {
    input = random.ints(WORDS).toArray();
    from = input.clone();
  }

  @Override
  public boolean runSlice() {
    int end = position + SLICE;
    for (int i = position; i < end; i++) {
      to[i] = from[(i + 1) % WORDS];
    }
    position = end % WORDS;
    if (position == 0) {
      int[] copy = to;
      to = from;
      from = copy;
      passes++;
    }
    return passes < PASSES;
  }

  @Override
  public long result() {
    return Job.digest(from);
  }

  @Override
  public long expected() {
    int[] rotated = new int[WORDS];
    Arrays.setAll(rotated, i -> input[(i + PASSES) % WORDS]);
    return Job.digest(rotated);
  }
}
