package io.jspex.internal.hwmodel.superscalar;

import com.carrotsearch.hppc.BitMixer;

/** A seeded sequence of draws. The JDK's generators carry hooks. */
final class Dice {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private long state;

  /** Each {@code purpose} gives a sequence of its own. */
  Dice(long seed, long purpose) {
    state = BitMixer.mix64(BitMixer.mix64(seed) + purpose + 1);
  }

  private long next() {
    state += GOLDEN_RATIO;
    return BitMixer.mix64(state);
  }

  boolean comesUp(double chance) {
    return (next() >>> 11) * 0x1p-53 < chance;
  }

  long below(long bound) {
    return (next() >>> 1) % bound;
  }
}
