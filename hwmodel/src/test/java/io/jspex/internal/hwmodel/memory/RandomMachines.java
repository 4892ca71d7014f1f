package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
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
    return any(random).text.toString();
  }

  /** Any machine, with any parts for wrong paths that suit it, but no {@code wrongpath.depth}. */
  static String wrongPathMachine(Random random) {
    RandomMachines machine = any(random);
    String issue = machine.choose("wrongpath.issue", "all", "timed", "ready");
    machine.choose("wrongpath.width", "1", "8");
    machine.choose("branch.penalty", "2", "10");
    String l1 = machine.has("l1=unified") ? "l1u" : "l1d";
    boolean exclusive = machine.has("l2u.inclusion=exclusive");
    machine.maybe("wrongpath.fetch", !machine.has("l1=data"));
    machine.maybe("wrongpath.allocate_stores", !machine.has(l1 + ".write_allocate=false"));
    machine.maybe("wrongpath.filter", exclusive);
    machine.maybe("wrongpath.cancel", !issue.equals("all") && !machine.has("levels=1"));
    machine.maybe("coherence.details", !machine.has("l2u.inclusion=neither"));
    if (machine.maybe("wrongpath.evict_first", true)) {
      machine.set(l1 + ".replacement", "lru");
      machine.set((exclusive ? "l2u" : l1) + ".replacement", "lru");
    }
    if (issue.equals("timed")) {
      machine.choose("wrongpath.marking", "perfect", "mshr", "slmq");
      machine.choose("wrongpath.resolution", "fixed", "after-miss");
      machine.choose("wrongpath.mshrs", "2", "unbounded");
    } else if (issue.equals("ready")) {
      machine.choose("wrongpath.resolved_after", "0", "3");
    }
    if (l1.equals("l1d") && random.nextBoolean()) {
      machine.addBuffer(issue.equals("ready") && random.nextInt(4) > 0);
    }
    return machine.text.toString();
  }

  /** A machine with any of the prefetchers, and of the parts that go with them. */
  static String prefetchingMachine(Random random) {
    while (true) {
      RandomMachines machine = any(random);
      machine.addPrefetching();
      try {
        TestMachines.desktop(machine.text.toString());
        return machine.text.toString();
      } catch (UsageException notAPossibleMachine) {
        // The rules are too many to draw only machines that keep them.
        continue;
      }
    }
  }

  private void addPrefetching() {
    String l1 = has("l1=unified") ? "l1u" : "l1d";
    String last = has("levels=1") ? l1 : "l2u";
    int study = random.nextInt(4);
    String cache = study < 2 ? last : random.nextBoolean() ? l1 : last;
    String name =
        choose(
            cache + ".prefetcher",
            "nsp",
            "sdp",
            "stream",
            "content-directed",
            "exclusive",
            "wrong-path",
            "dprc",
            "iprc",
            "stride-stream",
            "miss-distance",
            "tagged");
    set("stream.ahead", 2);
    maybe("coherence.clean_owner", true);
    maybe(cache + ".prefetch_confirmation", true);
    maybe(cache + ".profile_misses", true);
    if (name.equals("wrong-path") || random.nextInt(5) == 0) {
      set("wrongpath.depth", 16);
    }
    if (study == 0) {
      set("harm.classify", true);
      choose("harm.filter", "none", "pc", "state");
      choose("harm.entries", "2", "1000");
      maybe("harm.ideal_buffer", true);
    } else if (study == 1) {
      set("cores", 1);
      set("memory.port", "queued");
      set("memory.latency", 60);
      maybe("port.preempt", true);
      if (l1.equals("l1d")) {
        choose("l1d.read_allocate", "true", "false");
      }
    } else {
      choose(l1 + ".prefetch_buffers", "0", "1", "3");
      maybe("prefetch.software", true);
    }
  }

  /** A few instructions, loads and stores below an address, some of which need earlier loads. */
  static WrongPath anyPath(Random random, int site, int limit) {
    WrongPath path = new WrongPath();
    path.clear(site);
    for (int load = random.nextInt(5); load >= 0; load--) {
      path.addInstructions(random.nextInt(limit) & -4, 1 + random.nextInt(3));
      long needs = random.nextBoolean() ? 0 : random.nextInt(32);
      if (random.nextInt(4) == 0) {
        path.addWrite(random.nextInt(limit) & -4, 4, needs);
      } else {
        path.addRead(random.nextInt(limit) & -4, 4, needs, 1L << load);
      }
    }
    return path;
  }

  private void addBuffer(boolean wrongExecution) {
    set("l1d.prefetcher", "none");
    if (wrongExecution) {
      set("l1d.buffer", "wrong-execution");
      choose("l1d.buffer_wrong_hits", "renew", "promote");
      choose("l1d.buffer_prefetch_after", "wrong", "prefetched", "any");
    } else {
      choose("l1d.buffer", "victim", "next-line");
    }
    choose("l1d.buffer_entries", "1", "3");
  }

  private boolean has(String assignment) {
    return text.indexOf(" " + assignment) >= 0;
  }

  private boolean maybe(String flag, boolean suits) {
    boolean on = suits && random.nextBoolean();
    if (on) {
      set(flag, true);
    }
    return on;
  }

  private static RandomMachines any(Random random) {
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
    return machine;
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
