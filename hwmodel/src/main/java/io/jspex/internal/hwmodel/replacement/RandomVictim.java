package io.jspex.internal.hwmodel.replacement;

import com.carrotsearch.hppc.XorShift128P;

/** Evicts any line of the set, by a seeded draw. */
final class RandomVictim implements Replacement {
  private final int ways;
  private final XorShift128P random;

  RandomVictim(int ways, long seed) {
    this.ways = ways;
    random = new XorShift128P(seed);
  }

  @Override
  public void hit(int slot) {}

  @Override
  public void filled(int slot) {}

  @Override
  public int victim(int firstSlotOfSet) {
    return firstSlotOfSet + random.nextInt(ways);
  }
}
