package io.jspex.examples.graph;

import java.util.Random;

/** Shuffles node numbers. */
public final class Permutations {
  private Permutations() {}

  /** The numbers from 0 up to {@code size}, in random order. */
  public static int[] random(int size, Random random) {
    int[] order = new int[size];
    for (int next = 0; next < size; next++) {
      int place = random.nextInt(next + 1);
      order[next] = order[place];
      order[place] = next;
    }
    return order;
  }
}
