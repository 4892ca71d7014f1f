package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.DIRTY;
import static io.jspex.internal.hwmodel.memory.CacheArray.WRITABLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

class RetentionPropertiesTest {
  private static final int LINE = 16;
  private static final int BASE = 4096;
  private static final int LINES = 24;

  /** Two instructions, which keep to a stride for a while. */
  private static final class Walks {
    private static final int[] STRIDES = {0, 4, -4, 8, 16, -16, 20, 32};
    private final int[] offsets = new int[2];
    private final int[] strides = {4, 16};

    long next(Random random, int instruction) {
      if (random.nextInt(8) == 0) {
        strides[instruction] = STRIDES[random.nextInt(STRIDES.length)];
        offsets[instruction] = 4 * random.nextInt(LINES * LINE / 4);
      }
      offsets[instruction] =
          Math.floorMod(offsets[instruction] + strides[instruction], LINES * LINE);
      return BASE + offsets[instruction];
    }
  }

  private static String anyPart(Random random, String... units) {
    return " retention.clock_mhz=8 retention.interval=150 retention.unit="
        + units[random.nextInt(units.length)]
        + " retention.reload_expired="
        + (random.nextInt(4) > 0)
        + " l1d.prefetcher=stride-stream l1d.prefetch_degree="
        + (1 + random.nextInt(3))
        + " l1d.prefetch_distance="
        + (1 + random.nextInt(6));
  }

  private static void passTime(AccessContext context, Random random) {
    context.now += random.nextInt(random.nextInt(20) == 0 ? 600 : 30);
    context.instructions += 1 + random.nextInt(9);
    context.instruction = random.nextInt(2);
  }

  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void agreesWithANaiveModel(@ForAll long seed) {
    Random random = new Random(seed);
    int ways = 1 << random.nextInt(3);
    String machine =
        "cores=1 levels=1 l1=data line_size=16 l1d.ways=%d l1d.size=%d"
                .formatted(ways, LINE * ways * (1 + random.nextInt(6)))
            + anyPart(random, "25us", "50us", "75us", "100us", "1ms", "lars", "lars");
    Rig rig = new Rig(machine);
    NaiveRetention naive = new NaiveRetention(rig.settings);
    AccessContext context = rig.hierarchy.context;
    Walks walks = new Walks();
    for (int step = 0; step < 300; step++) {
      passTime(context, random);
      long address = walks.next(random, (int) context.instruction);
      boolean write = random.nextInt(4) == 0;
      assertThat(write ? rig.write(0, address) : rig.read(0, address))
          .as("step %d on %s", step, machine)
          .isEqualTo(
              naive.access(context.now, context.instructions, context.instruction, address, write));
    }
    assertThat(rig.counters.snapshot()).as(machine).containsAllEntriesOf(naive.counts);
    for (String name : List.of("recovered", "expired_unused", "expiration_misses", "migrations")) {
      Statistics.label(name)
          .collect(rig.value("retention." + name) > 0)
          .coverage(coverage -> coverage.check(true).percentage(share -> share > 10));
    }
  }

  @Property(tries = 300, seed = "2", shrinking = ShrinkingMode.OFF)
  void anyHierarchyKeepsItsDataItsCoherenceAndItsSums(@ForAll long seed) {
    Random random = new Random(seed);
    String machine = RandomMachines.anyMachine(random);
    while (machine.contains("l1=unified")) {
      machine = RandomMachines.anyMachine(random);
    }
    machine += " l1d.classify_misses=false l1d.time_accesses=true";
    machine += anyPart(random, "25us", "50us", "lars", "part");
    machine += " retention.distance=" + List.of("fixed", "rpc", "nst").get(random.nextInt(3));
    Rig rig = new Rig(machine);
    Set<Long> unsaved = new HashSet<>();
    rig.onMemoryWrite =
        address -> unsaved.removeIf(line -> line == address / LINE && !isDirty(rig, line));
    Walks walks = new Walks();
    for (int step = 0; step < 200; step++) {
      passTime(rig.hierarchy.context, random);
      long address = walks.next(random, (int) rig.hierarchy.context.instruction);
      int core = random.nextInt(rig.topology.cores());
      if (random.nextInt(3) > 0) {
        rig.read(core, address);
      } else {
        // Expiry may write the line's last version back before this store makes a new one.
        rig.hierarchy.dataCache(core).parts().get(0).approach(address / LINE, Request.WRITE);
        unsaved.add(address / LINE);
        rig.write(core, address);
      }
      assertThat(unsaved).as(machine).allMatch(line -> isDirty(rig, line));
      for (long line = BASE / LINE; line < BASE / LINE + LINES; line++) {
        if (!isCoherent(rig, line)) {
          throw new AssertionError("line " + line + " at step " + step + " on " + machine);
        }
      }
    }
    checkSums(rig, machine);
  }

  private static void checkSums(Rig rig, String machine) {
    long outcomes = 0;
    for (String outcome : List.of("useful", "late", "useless", "resident")) {
      outcomes += rig.value("l1d.prefetches." + outcome);
    }
    long issued = rig.value("l1d.prefetches.issued");
    assertThat(List.of(outcomes, rig.value("retention.prefetches")))
        .as(machine)
        .containsOnly(issued);
    assertThat(rig.value("retention.requests")).isEqualTo(issued + rig.count("l1d.misses."));
    assertThat(rig.value("retention.access_cycles")).isEqualTo(rig.count("l1d.cycles."));
    assertThat(rig.value("retention.expired_unused"))
        .isLessThanOrEqualTo(rig.value("l1d.prefetches.useless"));
    assertThat(rig.value("retention.recovered"))
        .isLessThanOrEqualTo(rig.value("retention.reloaded"));
    assertThat(rig.value("retention.reloaded") + rig.value("retention.expiration_misses"))
        .isLessThanOrEqualTo(rig.value("retention.expired"));
  }

  private static boolean has(Cache cache, long line, int flags) {
    int slot = cache.array.locate(line);
    return slot != ABSENT && (cache.array.flags[slot] & flags) == flags;
  }

  private static boolean isDirty(Rig rig, long line) {
    return rig.hierarchy.levels().stream()
        .flatMap(level -> level.caches.stream())
        .anyMatch(cache -> has(cache, line, DIRTY));
  }

  /** The directory is exact, a writer is alone, and an inclusive L2 has what its L1s have. */
  private static boolean isCoherent(Rig rig, long line) {
    long holders = 0;
    boolean writable = false;
    Cache[] l2s = rig.hierarchy.l2s;
    for (CacheLevel level : rig.hierarchy.levels()) {
      for (int i = 0; level.depth < 3 && i < level.caches.size(); i++) {
        int tile = level.depth == 1 ? rig.topology.tileOf(i) : i;
        if (!has(level.caches.get(i), line, 0)) {
          continue;
        }
        holders |= 1L << tile;
        writable |= has(level.caches.get(i), line, WRITABLE);
        if (l2s.length > 0
            && l2s[tile].level.inclusion == CacheLevel.Inclusion.INCLUSIVE
            && !has(l2s[tile], line, 0)) {
          return false;
        }
      }
    }
    Coherence coherence = rig.hierarchy.coherence;
    return coherence == null
        || (coherence.sharersOf(line) == holders && (!writable || Long.bitCount(holders) == 1));
  }
}
