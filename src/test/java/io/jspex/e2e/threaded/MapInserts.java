package io.jspex.e2e.threaded;

import io.jspex.Atomic;
import java.util.HashMap;
import java.util.Map;

/** Threads insert distinct keys into a plain map. */
public final class MapInserts {
  private static final int THREADS = 8;
  private static final int KEYS = 4000;
  private static final Map<Integer, Integer> MAP = new HashMap<>();

  private MapInserts() {}

  @Atomic
  static void insert(int key) {
    MAP.put(key, 3 * key);
  }

  public static void main(String[] arguments) throws Exception {
    Team.run(
        THREADS,
        thread -> {
          for (int key = thread; key < KEYS; key += THREADS) {
            insert(key * 7919);
          }
        });
    Map<Integer, Integer> expected = new HashMap<>();
    for (int key = 0; key < KEYS; key++) {
      expected.put(key * 7919, 3 * key * 7919);
    }
    Team.print("right", MAP.equals(expected) && expected.equals(MAP));
  }
}
