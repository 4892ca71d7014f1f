package io.jspex.internal.hwmodel.contexts;

import com.carrotsearch.hppc.BitMixer;

/** Random numbers that depend on who draws them and for what, but not on the order of drawing. */
final class Draws {
  private static final long STEP = 0x9E3779B97F4A7C15L;

  private final long key;

  Draws(long seed, String purpose) {
    key = BitMixer.mix64(seed * STEP + purpose.hashCode());
  }

  /** Above 0, and at most 1. */
  double uniform(int thread, long serial, int item) {
    long bits = BitMixer.mix64(key + ((long) thread << Integer.SIZE | item) * STEP);
    return (double) ((BitMixer.mix64(bits + serial * STEP) >>> 11) + 1) * 0x1p-53;
  }

  /** To the nearest cycle. */
  long exponential(int mean, int thread, long serial, int item) {
    return (long) (0.5 - mean * StrictMath.log(uniform(thread, serial, item)));
  }
}
