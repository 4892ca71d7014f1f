package io.jspex.examples.threads;

/**
 * Random numbers looked up by index (SplitMix64). With no state to share, an operation is the same
 * whichever thread performs it.
 */
public final class Draws {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final long origin;

  /** Each {@code purpose} gives a sequence of its own. */
  public Draws(long seed, String purpose) {
    origin = mix(mix(seed) + purpose.hashCode());
  }

  /** The number at {@code index}, from 0 to {@code bound - 1}. */
  public int below(int bound, long index) {
    return (int) (((mix(origin + index * GOLDEN_RATIO) >>> 32) * bound) >>> 32);
  }

  static long mix(long bits) {
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }
}
