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

  private final int keys;
  private final Map<Integer, Integer> map;
  private final int[] list;
  private int length;

  private ContendedSize(int keys, boolean grows) {
    this.keys = keys;
    list = new int[keys];
    map = grows ? new HashMap<>() : new HashMap<>(2 * keys);
  }

  @Atomic
  private void insert(int key) {
    map.put(key * 7919, 3 * key);
  }

  @Atomic
  private void append(int key) {
    list[length++] = key;
  }

  /** The arguments are {@code map}, {@code growing} or {@code list}, and the number of keys. */
  public static void main(String[] arguments) {
    int keys = Integer.parseInt(arguments[1]);
    ContendedSize shared = new ContendedSize(keys, arguments[0].equals("growing"));
    boolean inserts = !arguments[0].equals("list");
    Regions.measure("all", () -> shared.fill(inserts));
    Map<Integer, Integer> expected = new HashMap<>();
    IntStream.range(0, keys).forEach(key -> expected.put(key * 7919, 3 * key));
    Arrays.sort(shared.list);
    Team.print(
        "right",
        inserts
            ? expected.equals(shared.map) && shared.map.equals(expected)
            : Arrays.equals(shared.list, IntStream.range(0, keys).toArray()));
  }

  private void fill(boolean inserts) {
    try {
      Team.run(
          THREADS,
          thread -> {
            for (int key = thread; key < keys; key += THREADS) {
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
