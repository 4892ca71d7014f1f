package io.jspex.e2e.threaded;

import io.jspex.Atomic;
import io.jspex.Regions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Sixteen threads add to a plain map, which counts with its size, or a list, which indexes. */
public final class ContendedSize {
  private static final int THREADS = 16;
  private static final int KEYS = Integer.getInteger("keys", 4000);

  private final Map<Integer, Integer> map;
private final int[] list = new int[KEYS];
  private int length;

  private ContendedSize(boolean grows) {
map = grows ? new HashMap<>() : new HashMap<>(2 * KEYS);
}

  @Atomic
  private void insert(int key) {
    map.put(key * 7919, 3 * key);
  }

  @Atomic
  private void append(int key) {
    list[length++] = key;
  }

  public static void main(String[] arguments) {
    ContendedSize shared = new ContendedSize(arguments[0].equals("growing"));
    boolean inserts = !arguments[0].equals("list");
    Regions.measure("all", () -> shared.fill(inserts));
    Map<Integer, Integer> expected = new HashMap<>();
    IntStream.range(0, KEYS).forEach(key -> expected.put(key * 7919, 3 * key));
    Arrays.sort(shared.list);
    Team.print(
        "right",
        inserts
            ? expected.equals(shared.map) && shared.map.equals(expected)
            : Arrays.equals(shared.list, IntStream.range(0, KEYS).toArray()));
  }

  private void fill(boolean inserts) {
    try {
      Team.run(
          THREADS,
          thread -> {
            for (int key = thread; key < KEYS; key += THREADS) {
              if (inserts) {
                insert(key);
              } else {
                append(key);
              }
            }
          });
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
