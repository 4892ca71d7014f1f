package io.jspex.internal.hwmodel.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Draws legal machines with tiny caches, as assignments for a {@link Rig}. */
final class RandomMachines {
  private final Random random;
  private final StringBuilder text = new StringBuilder("line_size=16");

  private RandomMachines(Random random) {
    this.random = random;
  }

  static String anyMachine(Random random) {
    RandomMachines machine = new RandomMachines(random);
    int cores = 1 + random.nextInt(5);
    int levels = 1 + random.nextInt(3);
    boolean sharedTiles = levels > 1 && random.nextInt(3) == 0;
    machine.set("cores", cores);
    machine.set("cores_per_tile", sharedTiles ? 2 + random.nextInt(2) : 1);
    machine.choose("coherence.protocol", "mesi", "mosi", "moesi");
    machine.choose("coherence.interconnect", "bus", "directory");
    for (String cache : machine.addCaches(levels, sharedTiles, true)) {
      machine.choose(cache + ".replacement", "lru", "fifo", "random", "tree-plru", "srrip");
      machine.set(cache + ".classify_misses", random.nextBoolean());
      if (random.nextInt(3) == 0) {
        machine.choose(cache + ".prefetcher", "next-line", "on-miss", "tagged", "stride");
        machine.choose(cache + ".prefetch_degree", "1", "3");
      }
    }
    return machine.text.toString();
  }

  /** One core, with what {@link NaiveCache} can express. */
  static String plainMachine(Random random) {
    RandomMachines machine = new RandomMachines(random);
    boolean related = random.nextBoolean();
    machine.set("cores", 1);
    for (String cache : machine.addCaches(1 + random.nextInt(3), false, related)) {
      machine.choose(cache + ".replacement", "lru", "fifo", "tree-plru", "srrip");
      if (!related) {
        machine.choose(cache + ".line_size", "8", "16", "0");
        machine.choose(cache + ".prefetcher", "none", "none", "next-line", "on-miss", "tagged");
        machine.choose(cache + ".classify_misses", "true", "false");
      }
    }
    return machine.text.toString();
  }

  private List<String> addCaches(int levels, boolean sharedTiles, boolean related) {
    set("levels", levels);
    List<String> caches =
        new ArrayList<>(
            switch (choose("l1", "split", "unified", "data")) {
              case "split" -> List.of("l1i", "l1d");
              case "unified" -> List.of("l1u");
              default -> List.of("l1d");
            });
    boolean[] exclusive = new boolean[5];
    for (int level = 2; level <= levels; level++) {
      caches.add("l" + level + "u");
      String key = "l" + level + "u.inclusion";
      if (related && !(sharedTiles && level == 2)) {
        exclusive[level] = choose(key, "inclusive", "exclusive", "neither").equals("exclusive");
      } else {
        set(key, related ? "inclusive" : "neither");
      }
    }
    for (String cache : caches) {
      int level = cache.charAt(1) - '0';
      int ways = 1 << random.nextInt(3);
      set(cache + ".ways", ways);
      set(cache + ".size", 16 * ways * (1 + random.nextInt(level + 1)));
      if (!cache.equals("l1i") && !exclusive[level] && !exclusive[level + 1]) {
        choose(cache + ".write_policy", "write-back", "write-back", "write-through");
        choose(cache + ".write_allocate", "true", "true", "false");
      }
    }
    return caches;
  }

  private String choose(String key, String... values) {
    String value = values[random.nextInt(values.length)];
    set(key, value);
    return value;
  }

  private void set(String key, Object value) {
    text.append(' ').append(key).append('=').append(value);
  }
}
