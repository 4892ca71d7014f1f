package io.jspex.examples.streams;

import io.jspex.Loops;
import java.util.Arrays;
import java.util.Random;

/** Stand-ins for the loops on which Liu, Eisenbeis and Gaudiot predict values. */
enum Recurrence {
  /** Discrete transport: each row relaxes towards its input. It carries a double's bits. */
  TRANSPORT {
    @Override
    void fill(long[] input, Random random) {
      Arrays.setAll(input, at -> random.nextInt(SCALE));
    }

    @Override
    Loops.Step step(long[] carried, long[] input, long[] output, int steps, int padding) {
      return (row, step, bits) -> {
        double value = Double.longBitsToDouble(bits);
        long next =
            Double.doubleToRawLongBits(((double) input[row * steps + step] - value) * 0.25 + value);
        output[row * steps + step] = padded(next, padding);
        return next;
      };
    }
  },

  /** Yields as running averages of forward rates, each of which holds for one to eight periods. */
  HFY {
    @Override
    void fill(long[] input, Random random) {
      for (int at = 0; at < input.length; ) {
        int end = Math.min(input.length, at + 1 + random.nextInt(8));
        Arrays.fill(input, at, end, 100 + random.nextInt(500));
        at = end;
      }
    }

    @Override
    Loops.Step step(long[] carried, long[] input, long[] output, int steps, int padding) {
      return (curve, period, sum) -> {
        long next = sum + input[curve * steps + period];
        output[curve * steps + period] = padded(next / (period + 1), padding);
        return next;
      };
    }
  },

  /** A tree's nodes, of random sizes, get their offsets in an array. */
  TRANSFORM {
    @Override
    void fill(long[] input, Random random) {
      Arrays.setAll(input, at -> 1 + random.nextInt(64));
    }

    @Override
    Loops.Step step(long[] carried, long[] input, long[] output, int steps, int padding) {
      return (tree, node, offset) -> {
        output[tree * steps + node] = padded(offset, padding);
        return offset + input[tree * steps + node];
      };
    }
  },

  /**
   * A wavefront of heat, in whole numbers: each column takes its neighbours and a steady source.
   */
  PDE {
    @Override
    void fill(long[] input, Random random) {
      Arrays.setAll(input, at -> 1 + random.nextInt(SCALE));
    }

    @Override
    Loops.Step step(long[] carried, long[] input, long[] output, int steps, int padding) {
      int last = carried.length - 1;
      return (column, time, heat) -> {
        long left = column == 0 ? 0 : carried[column - 1];
        long right = column == last ? 0 : carried[column + 1];
        long next = (left + 2 * heat + right) / 4 + input[column * steps];
        output[column * steps + time] = padded(next, padding);
        return next;
      };
    }
  };

  private static final int SCALE = 16;

  /** The input has a row of steps for each stream, as the output has. */
  abstract void fill(long[] input, Random random);

  abstract Loops.Step step(long[] carried, long[] input, long[] output, int steps, int padding);

  /** Work that lengthens a step, and leaves its carried value alone. */
  static long padded(long value, int rounds) {
    for (int round = 0; round < rounds; round++) {
      value = value * 6364136223846793005L + 1442695040888963407L;
    }
    return value;
  }
}
