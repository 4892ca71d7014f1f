package io.jspex.examples.remote;

import io.jspex.Prefetch;
import io.jspex.Remote;
import io.jspex.examples.command.WrongAnswerException;
import java.util.SplittableRandom;

/**
 * One thread's work: it sums a remote array in blocks, which it prefetches, and between the
 * elements follows a remote list, which it cannot.
 */
final class Share {
  private final int block;
  private final long[] values;
  private final int[] next;

  /** Local: the links to follow before each value. */
  private final int[] hops;

  private final long expected;
  private long sum;

  /** Of its remote references, {@code percent} in 100 are to the values, on average. */
  Share(int size, int block, int percent, SplittableRandom random) {
    this.block = block;
    values = new long[size];
    hops = new int[size];
    next = new int[size];
    int[] order = new int[size];
    for (int i = 1; i < size; i++) {
      int place = 1 + random.nextInt(i);
      order[i] = order[place];
      order[place] = i;
    }
    long total = 0;
    int position = 0;
    for (int i = 0; i < size; i++) {
      next[order[i]] = order[(i + 1) % size];
      values[i] = random.nextInt(1 << 20);
      total += values[i];
      for (; random.nextInt(100) >= percent; hops[i]++) {
        position = (position + 1) % size;
        total += order[position];
      }
    }
    expected = total;
    Remote.mark(values);
    Remote.mark(next);
  }

  void run() {
    sum = sum(values, next, hops, block);
  }

  private static long sum(long[] values, int[] next, int[] hops, int block) {
    long sum = 0;
    int node = 0;
    for (int start = 0; start < values.length; start += block) {
      int end = start + block < values.length ? start + block : values.length;
      Prefetch.of(values, start, end);
      for (int i = start; i < end; i++) {
        for (int left = hops[i]; left > 0; left--) {
          node = next[node];
          sum += node;
        }
        sum += values[i];
      }
    }
    return sum;
  }

  long checkedSum(int thread) {
    WrongAnswerException.requireEqual(sum, expected, "the sum of thread", thread);
    return sum;
  }
}
