package io.jspex.examples.silo.run;

import io.jspex.examples.threads.Draws;

/** A seeded sequence of random numbers. */
public final class Dice {
  private final Draws draws;
  private long rolled;

  public Dice(long seed, String purpose) {
    draws = new Draws(seed, purpose);
  }

  public int below(int bound) {
    return draws.below(bound, rolled++);
  }

  /** Both ends are included. */
  public int between(int low, int high) {
    return low + below(high - low + 1);
  }

  public boolean percent(int chance) {
    return below(100) < chance;
  }

  /** The numbers below {@code count}, in a random order. */
  public int[] shuffled(int count) {
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      int other = below(i + 1);
      numbers[i] = numbers[other];
      numbers[other] = i;
    }
    return numbers;
  }
}
