package io.jspex.examples.kernel;

import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.threads.Checksum;
import java.util.Random;

/** Checks and digests of floating-point results, which Java computes alike on every host. */
public final class Reals {
  private static final double TOLERANCE = 1e-9;

  private Reals() {}

  /**
   * Fails unless the two differ by rounding alone, as sums in different orders do. {@code what} is
   * formatted with {@code id} only then.
   */
  public static void requireClose(double actual, double expected, String what, long id) {
    boolean close = Math.abs(actual - expected) <= TOLERANCE * Math.max(1, Math.abs(expected));
    if (!close) {
      throw new WrongAnswerException(what.formatted(id) + " is " + actual + ", not " + expected);
    }
  }

  /** The same for each element; {@code what} is formatted with its index. */
  public static void requireClose(double[] actual, double[] expected, String what) {
    for (int i = 0; i < expected.length; i++) {
      requireClose(actual[i], expected[i], what, i);
    }
  }

  /** Depends on every bit and its place. */
  public static long checksum(double[] values) {
    Checksum checksum = new Checksum();
    for (int i = 0; i < values.length; i++) {
      checksum.add(i, Double.doubleToLongBits(values[i]));
    }
    return checksum.value();
  }

  /** Values drawn evenly from -1 to 1. */
  public static double[] random(int count, Random random) {
    return random.doubles(count).map(fraction -> 2 * fraction - 1).toArray();
  }
}
