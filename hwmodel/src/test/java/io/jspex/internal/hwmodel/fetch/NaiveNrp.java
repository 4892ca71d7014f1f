package io.jspex.internal.hwmodel.fetch;

import io.jspex.internal.hwmodel.RandomProgram;
import io.jspex.internal.hwmodel.settings.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The NRP machine one cycle at a time, with collections and no shortcuts. */
final class NaiveNrp {
  private record Entry(long block, long target, boolean jumped) {}

  private final Map<String, Number> counts = new TreeMap<>();
  private final String scheme;
  private final int lookahead;
  private final int blockSize;
  private final int blocks;
  private final int transfer;
  private final Settings settings;
  private final Map<Long, Long> cache = new HashMap<>();
  private final Map<Long, Long> side = new HashMap<>();
  private final Map<Long, Entry> table = new HashMap<>();

  /** Each block's T bit, the oldest first. */
  private final Map<Long, Boolean> buffer = new LinkedHashMap<>();

  private final List<Long> queue = new ArrayList<>();
  private final List<Long> path = new ArrayList<>();
  private long flying = -1;
  private int busy;

  private NaiveNrp(Settings settings) {
    this.settings = settings;
    scheme = settings.choice("nrp.scheme");
    lookahead = settings.integer("nrp.lookahead");
    blockSize = settings.integer("line_size");
    blocks = settings.integer("l1i.size") / blockSize;
    transfer = settings.integer("nrp.latency") + blockSize / 4;
  }

  /** The counters that are not zero. */
  static Map<String, Number> run(Settings settings, RandomProgram program) {
    NaiveNrp model = new NaiveNrp(settings);
    for (RandomProgram.Step step : program.steps) {
      long block = step.address() / model.blockSize;
      if (model.path.isEmpty() || model.path.get(model.path.size() - 1) != block) {
        model.fetch(block);
        model.prefetch(block);
      }
      model.tick();
    }
    model.buffer.values().stream().filter(t -> t).forEach(t -> model.count("prefetches.resident"));
    model.side.values().forEach(block -> model.count("prefetches.resident"));
    if (model.flying >= 0) {
      model.count("prefetches.unfinished");
    }
    return model.counts;
  }

  private void count(String name) {
    counts.merge("nrp." + name, 1L, (a, b) -> a.longValue() + b.longValue());
  }

  private void tick() {
    while (busy == 0 && !queue.isEmpty()) {
      long block = queue.remove(queue.size() - 1);
      if (onChip(block)) {
        count("requests_stale");
      } else {
        start(block);
      }
    }
    if (busy > 0 && --busy == 0 && flying >= 0) {
      count("traffic");
      buffer.put(flying, true);
      flying = -1;
      if (buffer.size() > settings.integer("nrp.buffer_entries")) {
        evict(buffer.keySet().iterator().next());
      }
    }
  }

  private void evict(long block) {
    if (!buffer.remove(block)) {
      return;
    }
    if (scheme.equals("pbn")) {
      count("moved_blocks");
      if (side.put(block % (blocks / settings.integer("nrp.divisor")), block) == null) {
        return;
      }
    }
    count("prefetches.useless");
  }

  private void stall(String cause) {
    count("stall_cycles");
    count("stall_cycles." + cause);
    tick();
  }

  private void fetch(long block) {
    count("references");
    if (cache.containsValue(block)) {
      count("references.cache");
    } else if (onChip(block)) {
      boolean moved = side.values().remove(block);
      count(moved ? "references.nrp_cache" : "references.buffer");
      if (moved || buffer.put(block, false)) {
        count("prefetches.useful");
      }
      stall("side_hits");
    } else if (flying == block) {
      count("references.in_flight");
      count("prefetches.late");
      while (busy > 0) {
        stall("late");
      }
      buffer.put(block, false);
    } else {
      count("references.memory");
      count("traffic");
      abort();
      busy = transfer;
      while (busy > 0) {
        stall("misses");
      }
    }
    cache.put(block % blocks, block);
  }

  private void prefetch(long c) {
    if (path.size() >= lookahead && !scheme.equals("sp")) {
      long a = path.get(path.size() - lookahead);
      Entry old = table.get(a % blocks);
      if (c != a + lookahead) {
        table.put(a % blocks, new Entry(a, c, true));
      } else if (old != null && old.block == a) {
        table.put(a % blocks, new Entry(a, old.target, false));
      }
    }
    path.add(c);
    List<Long> candidates = new ArrayList<>(List.of(c + 1, c + 2).subList(0, lookahead));
    Entry entry = table.get(c % blocks);
    if (entry != null && entry.block == c) {
      List<Long> targets = List.of(entry.target, entry.target - 1).subList(0, lookahead);
      candidates.addAll(entry.jumped ? 0 : lookahead, targets);
    }
    candidates.stream()
        .limit(scheme.equals("np") ? 0 : scheme.equals("hp") ? lookahead : 4)
        .filter(block -> block >= 0 && !onChip(block) && block != flying && !queue.contains(block))
        .findFirst()
        .ifPresent(this::request);
  }

  private void request(long block) {
    if (lookahead == 1) {
      abort();
      start(block);
      return;
    }
    queue.add(block);
    if (queue.size() > settings.integer("nrp.queue_entries")) {
      queue.remove(0);
      count("requests_dropped");
    }
  }

  private boolean onChip(long block) {
    return cache.containsValue(block) || side.containsValue(block) || buffer.containsKey(block);
  }

  private void start(long block) {
    count("prefetches.issued");
    flying = block;
    busy = transfer;
  }

  private void abort() {
    if (flying >= 0) {
      count("prefetches.aborted");
    }
    flying = -1;
  }
}
