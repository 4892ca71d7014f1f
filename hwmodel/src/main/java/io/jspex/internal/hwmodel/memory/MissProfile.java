package io.jspex.internal.hwmodel.memory;

import com.carrotsearch.hppc.LongLongHashMap;
import io.jspex.internal.hwmodel.stats.Concentration;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Ratios;
import io.jspex.parts.Prefetcher.Outcome;
import java.util.List;
import java.util.Map;

/**
 * How far each miss lies from the one before, and from the same instruction's, and how few
 * instructions cause most misses.
 *
 * <p>After "Prefetching and memory system behavior of the SPEC95 benchmark suite", Charney and
 * Puzak, 1997, section 2. The classes of strides are ours. Write-backs are not misses here.
 */
final class MissProfile implements CachePart {
  /** Strides of -2 to 2 lines, and then the others. */
  private static final List<String> STRIDES =
      List.of("minus_2", "minus_1", "zero", "plus_1", "plus_2", "near", "far", "first");

  private static final int EXACT_LINES = 2;
  private static final int NEAR_LINES = 16;
  private static final int NEAR = STRIDES.indexOf("near");
  private static final int FAR = STRIDES.indexOf("far");
  private static final int FIRST = STRIDES.indexOf("first");

  private final Cache cache;
  private final String prefix;
  private final Concentration causes;
  private final Counter[] fromAny;
  private final Counter[] fromOwn;
  private final LongLongHashMap lastByInstruction = new LongLongHashMap();
  private long last = CacheArray.EMPTY;

  MissProfile(Cache cache) {
    this.cache = cache;
    prefix = cache.level.name + ".miss_profile.";
    causes = cache.level.shared(Concentration.class, Concentration::new);
    fromAny = countersOf("stride.");
    fromOwn = countersOf("own_stride.");
  }

  private Counter[] countersOf(String family) {
    return STRIDES.stream()
        .map(stride -> cache.level.counters.counter(prefix + family + stride))
        .toArray(Counter[]::new);
  }

  @Override
  public boolean seesHits() {
    return false;
  }

  @Override
  public int served(
      long line, int slot, Request request, AccessKind kind, Outcome outcome, int latency) {
    if (outcome == Outcome.MISS && request != Request.WRITE_BACK && !cache.isWrong(request)) {
      long instruction = kind == AccessKind.INSTRUCTION ? line : cache.context.instruction;
      fromAny[classOf(last, line)].increment();
      fromOwn[classOf(lastByInstruction.getOrDefault(instruction, CacheArray.EMPTY), line)]
          .increment();
      last = line;
      lastByInstruction.put(instruction, line);
      if (cache.context.counting) {
        causes.add(instruction);
      }
    }
    return latency;
  }

  private static int classOf(long previous, long line) {
    long stride = line - previous;
    if (previous == CacheArray.EMPTY) {
      return FIRST;
    } else if (stride >= -EXACT_LINES && stride <= EXACT_LINES) {
      return (int) stride + EXACT_LINES;
    }
    return stride >= -NEAR_LINES && stride <= NEAR_LINES ? NEAR : FAR;
  }

  @Override
  public void reset() {
    causes.clear();
  }

  @Override
  public void finish(Map<String, Number> figures, List<String> notes) {
    long instructions = cache.level.counters.counter("instructions").value();
    Ratios.put(figures, prefix + "per_1000_instructions", 1000 * causes.total(), instructions);
    Ratios.put(figures, prefix + "top_ten_share", causes.ofTop(10), causes.total());
    figures.put(prefix + "instructions", causes.instructions());
    figures.put(prefix + "instructions_for_90_percent", causes.neededFor(90));
  }
}
