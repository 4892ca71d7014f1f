package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.conflict.Signatures;
import java.util.Arrays;

/**
 * A reusable list of attempts that sorts by virtual time. The JDK's lists and sorts carry the
 * agent's hooks, which makes them too slow for every access and every commit.
 */
final class AttemptBatch implements Signatures.Matches<Attempt> {
  /** In the order of adding. Attempts are pooled, so what is left beyond the size pins nothing. */
  private Attempt[] attempts = new Attempt[16];

  /** Sorting permutes this, as moving references would pay write barriers. */
  private int[] order = new int[16];

  private int size;

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  Attempt get(int index) {
    return attempts[order[index]];
  }

  @Override
  public void add(Attempt attempt) {
    if (size == attempts.length) {
      attempts = Arrays.copyOf(attempts, 2 * size);
      order = Arrays.copyOf(order, 2 * size);
    }
    attempts[size] = attempt;
    order[size] = size;
    size++;
  }

  /** For rearranging: each place must be put once. */
  void put(int index, Attempt attempt) {
    attempts[index] = attempt;
    order[index] = index;
  }

  void clear() {
    size = 0;
  }

  /** A Shell sort, earliest first. */
  void sort() {
    int gap = 1;
    while (gap < size / 3) {
      gap = 3 * gap + 1;
    }
    for (; gap > 0; gap /= 3) {
      for (int i = gap; i < size; i++) {
        int moving = order[i];
        VirtualTime time = attempts[moving].time;
        int hole = i;
        for (; hole >= gap && time.isBefore(get(hole - gap).time); hole -= gap) {
          order[hole] = order[hole - gap];
        }
        order[hole] = moving;
      }
    }
  }
}
