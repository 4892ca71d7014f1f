package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.settings.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * One write-back LRU cache over a memory of 200 cycles, with expiry, LARS and a stride stream for
 * each instruction, written from their descriptions. An expired block stays in its set.
 */
final class NaiveRetention {
  static final int LINE = 16;

  /** Name, microseconds, write cycles and write picojoules, longest first. */
  private record Unit(String name, int time, int writeCycles, int writeEnergy) {}

  private static final List<Unit> UNITS =
      List.of(
          new Unit("1ms", 1000, 4, 11),
          new Unit("100us", 100, 3, 8),
          new Unit("75us", 75, 3, 7),
          new Unit("50us", 50, 3, 7),
          new Unit("25us", 25, 2, 6));

  private static final class Block {
    long line;
    long written;
    long writeOrder;
    long used;
    long arrival;
    boolean dirty;
    boolean prefetched;
    boolean reloaded;
    boolean expired;
  }

  private record Seen(long address, boolean needed) {}

  final Map<String, Long> counts = new TreeMap<>();
  private final Settings settings;
  private final List<Block> blocks = new ArrayList<>();
  private final Map<Long, List<Seen>> histories = new HashMap<>();
  private final List<Double> missRates = new ArrayList<>();
  private int unit;
  private boolean tuning;
  private long intervalStart = -1;
  private long intervalMisses;
  private long now;
  private long ticks;

  NaiveRetention(Settings settings) {
    this.settings = settings;
    String name = settings.choice("retention.unit");
    tuning = name.equals("lars");
    unit = tuning ? 0 : UNITS.stream().map(Unit::name).toList().indexOf(name);
  }

  private void count(String name, long amount) {
    counts.merge(name, amount, Long::sum);
  }

  int access(long cycle, long instructions, long instruction, long address, boolean write) {
    now = cycle;
    expire();
    int latency = tune(instructions) + (write ? UNITS.get(unit).writeCycles : 1);
    Block block = find(address / LINE);
    boolean needed = block == null || block.expired || block.prefetched;
    if (block == null || block.expired) {
      count("retention.expiration_misses", block == null ? 0 : 1);
      count("retention.requests", 1);
      intervalMisses++;
      latency += 200;
      block = fill(address / LINE);
    } else {
      count("retention.energy_fj.hits", write ? 0 : 5000);
      if (block.prefetched) {
        latency += (int) Math.max(0, block.arrival - now);
        count("l1d.prefetches.late", block.arrival > now ? 1 : 0);
        count("retention.recovered", block.reloaded ? 1 : 0);
      }
    }
    block.prefetched = false;
    block.used = ++ticks;
    if (write) {
      block.dirty = true;
      store(block);
    }
    train(instruction, new Seen(address, needed));
    count("retention.access_cycles", latency);
    return latency;
  }

  private void expire() {
    long lifetime = UNITS.get(unit).time * settings.number("retention.clock_mhz");
    for (Block block : blocks) {
      if (!block.expired && now >= block.written + lifetime) {
        block.expired = true;
        count("retention.expired", 1);
        count("retention.expired_unused", block.prefetched ? 1 : 0);
        count("retention.expired_dirty", block.dirty ? 1 : 0);
        count("l1d.bytes_to", block.dirty ? LINE : 0);
      }
    }
  }

  private int tune(long instructions) {
    intervalStart = intervalStart < 0 ? instructions : intervalStart;
    if (!tuning || instructions < intervalStart + settings.number("retention.interval")) {
      return 0;
    }
    missRates.add((double) intervalMisses / (instructions - intervalStart));
    intervalStart = instructions;
    intervalMisses = 0;
    boolean worse = missRates.get(unit) > 1.05 * missRates.get(0);
    tuning = !worse && unit < 4;
    if (!worse && !tuning) {
      return 0;
    }
    unit += worse ? -1 : 1;
    count("retention.migrations", 1);
    int cycles = 0;
    for (Block block : blocks) {
      if (!block.expired) {
        block.written = now;
        cycles += 1 + UNITS.get(unit).writeCycles;
        count("retention.energy_fj.migration", 1000L * (5 + UNITS.get(unit).writeEnergy));
      }
    }
    return cycles;
  }

  private Block find(long line) {
    return blocks.stream().filter(block -> block.line == line).findAny().orElse(null);
  }

  private void store(Block block) {
    block.written = now;
    block.writeOrder = ++ticks;
    count("retention.energy_fj.writes", 1000L * UNITS.get(unit).writeEnergy);
  }

  private Block fill(long line) {
    int ways = settings.integer("l1d.ways");
    long sets = settings.bytes("l1d.size") / LINE / ways;
    blocks.remove(find(line));
    List<Block> set = blocks.stream().filter(other -> other.line % sets == line % sets).toList();
    if (set.size() == ways) {
      Block victim =
          Collections.min(
              set,
              Comparator.<Block, Boolean>comparing(block -> !block.expired)
                  .thenComparingLong(block -> block.expired ? block.writeOrder : block.used));
      count("l1d.bytes_to", victim.dirty && !victim.expired ? LINE : 0);
      blocks.remove(victim);
    }
    Block block = new Block();
    block.line = line;
    block.used = ++ticks;
    store(block);
    blocks.add(block);
    return block;
  }

  private void train(long instruction, Seen seen) {
    if (!seen.needed && !histories.containsKey(instruction)) {
      return;
    }
    List<Seen> history = histories.computeIfAbsent(instruction, unused -> new ArrayList<>());
    history.add(seen);
    int last = history.size() - 1;
    if (!runs(history, last)) {
      return;
    }
    long previous = history.get(last - 1).address;
    if (seen.needed || previous / LINE != seen.address / LINE || !runs(history, last - 1)) {
      long stride = seen.address - previous;
      prefetch(seen.address, Math.abs(stride) < LINE ? (long) Long.signum(stride) * LINE : stride);
    }
  }

  private static boolean repeats(List<Seen> history, int at) {
    return at >= 2
        && history.get(at).address != history.get(at - 1).address
        && history.get(at).address + history.get(at - 2).address == 2 * history.get(at - 1).address;
  }

  /** Whether the stride repeats here, and has not broken since a line was last needed. */
  private static boolean runs(List<Seen> history, int at) {
    for (int back = at; !history.get(back).needed; back--) {
      if (!repeats(history, back) && repeats(history, back - 1)) {
        return false;
      }
    }
    return repeats(history, at);
  }

  private void prefetch(long address, long step) {
    List<Long> wanted =
        LongStream.rangeClosed(1, settings.integer("l1d.prefetch_distance"))
            .mapToObj(ahead -> (address + ahead * step) / LINE)
            .filter(this::mayPrefetch)
            .limit(settings.integer("l1d.prefetch_degree"))
            .toList();
    for (long line : wanted) {
      boolean reloaded = find(line) != null;
      Block block = fill(line);
      block.prefetched = true;
      block.reloaded = reloaded;
      block.arrival = now + 200;
      count("retention.reloaded", reloaded ? 1 : 0);
      count("retention.prefetches", 1);
      count("retention.requests", 1);
    }
  }

  private boolean mayPrefetch(long line) {
    Block block = find(line);
    return block == null || (block.expired && settings.flag("retention.reload_expired"));
  }
}
