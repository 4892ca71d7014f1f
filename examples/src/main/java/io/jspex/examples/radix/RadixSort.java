package io.jspex.examples.radix;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.kernel.ParallelKernel;
import io.jspex.examples.kernel.ParallelKernelExample;
import io.jspex.examples.kernel.Size;
import io.jspex.examples.threads.Checksum;
import io.jspex.examples.threads.Worker;
import java.util.Arrays;
import java.util.Random;

/**
 * The kernel {@code radix}. For each digit, from the lowest, a thread counts its share of the keys,
 * ranks its share of the digit's values, and then scatters its keys across the other array.
 */
public final class RadixSort implements ParallelKernel {
  private static final int DIGIT_BITS = 10;
  private static final int RADIX = 1 << DIGIT_BITS;
  private static final int KEY_BITS = 3 * DIGIT_BITS;

  private final int[] unsorted;

  /** An odd number of passes goes to and fro between these two, and ends in the second. */
  private final int[] scratch;

  private final int[] sorted;

  /** A row for each thread: for each value of the digit, first a count and then the next place. */
  private final int[] places;

  /** For each value of the digit, the keys of all threads that have it. */
  private final int[] totals = new int[RADIX];

  RadixSort(int count, long seed, int threads) {
    unsorted =
        new Random(seed).ints(count).map(bits -> bits >>> (Integer.SIZE - KEY_BITS)).toArray();
    scratch = unsorted.clone();
    sorted = new int[count];
    places = new int[threads * RADIX];
  }

  public static Example example() {
    return new ParallelKernelExample(
        "radix",
        "Sorts integers a digit at a time, on threads",
        new Size("keys", 131_072, 100_000_000),
        RadixSort::new);
  }

  @Override
  public void work(Worker worker) {
    int[] from = scratch;
    int[] to = sorted;
    for (int shift = 0; shift < KEY_BITS; shift += DIGIT_BITS) {
      count(worker, from, shift);
      worker.awaitOthers();
      rank(worker);
      worker.awaitOthers();
      scatter(worker, from, to, shift);
      worker.awaitOthers();
      int[] emptied = from;
      from = to;
      to = emptied;
    }
  }

  private void count(Worker worker, int[] keys, int shift) {
    int row = worker.index() * RADIX;
    Arrays.fill(places, row, row + RADIX, 0);
    int end = worker.to(keys.length);
    for (int i = worker.from(keys.length); i < end; i++) {
      places[row + ((keys[i] >>> shift) & (RADIX - 1))]++;
    }
  }

  /** Replaces each count with the sum of the earlier threads' counts. */
  private void rank(Worker worker) {
    int end = worker.to(RADIX);
    for (int digit = worker.from(RADIX); digit < end; digit++) {
      int before = 0;
      for (int slot = digit; slot < places.length; slot += RADIX) {
        int count = places[slot];
        places[slot] = before;
        before += count;
      }
      totals[digit] = before;
    }
  }

  private void scatter(Worker worker, int[] from, int[] to, int shift) {
    int row = worker.index() * RADIX;
    int lower = 0;
    for (int digit = 0; digit < RADIX; digit++) {
      places[row + digit] += lower;
      lower += totals[digit];
    }
    int end = worker.to(from.length);
    for (int i = worker.from(from.length); i < end; i++) {
      int key = from[i];
      to[places[row + ((key >>> shift) & (RADIX - 1))]++] = key;
    }
  }

  @Override
  public void check() {
    int[] expected = unsorted.clone();
    Arrays.sort(expected);
    int place = Arrays.mismatch(sorted, expected);
    if (place >= 0) {
      WrongAnswerException.requireEqual(sorted[place], expected[place], "key %d", place);
    }
  }

  @Override
  public void summarise(Report report) {
    Checksum checksum = new Checksum();
    for (int i = 0; i < sorted.length; i++) {
      checksum.add(i, sorted[i]);
    }
    report.put("median", sorted[sorted.length / 2]);
    report.put("checksum", checksum.value());
  }
}
