package io.jspex.internal.hwmodel.ideal;

import static io.jspex.internal.hwmodel.observe.ReferenceSink.INSTRUCTION_BYTES;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.fetch.FetchWatcher;
import io.jspex.internal.hwmodel.fetch.Tags;
import io.jspex.internal.hwmodel.memory.AccessContext;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Ratios;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Scores, after the run, the best prefetcher that predicts each block's successor from that block's
 * own history and treats all blocks alike. It models no time.
 *
 * <p>From "The Analysis of Prefetch Accuracy Using The Ideal Instruction Prefetch Model", Kim and
 * Lee (undated). Our choices where it is silent:
 *
 * <ul>
 *   <li>Consecutive fetches from one block are one entry. Each core's stream is scored by itself.
 *   <li>The cache starts empty and is LRU, and the lookahead counts entries of its miss stream.
 *   <li>An entry without a successor makes no request. One whose prefix is never followed by a
 *       known letter makes a request, which misses.
 * </ul>
 */
public final class IdealPrefetch implements FetchWatcher {
  private final class Core {
    final @Nullable Tags cache = sets == 0 ? null : new Tags(sets, ways);
    final SequentialCache[] rivals = new SequentialCache[rivalCount];
    BlockStream stream = new BlockStream(lookahead);
    long block = Tags.NO_LINE;

    Core() {
      for (int i = 0; i < rivals.length; i++) {
        rivals[i] = new SequentialCache(SequentialCache.SCHEMES.get(i), sets, ways, lookahead);
      }
    }
  }

  private final AccessContext context;
  private final int shift;
  private final int sets;
  private final int ways;
  private final int lookahead;
  private final int rivalCount;
  private final long limit;

  /** Those up to the highest that has run. */
  private final ObjectArrayList<Core> cores = new ObjectArrayList<>();

  private Core core;
  private long references;
  private long length;
  private long beyondLimit;

  public IdealPrefetch(Settings settings, AccessContext context) {
    this.context = context;
    shift = Integer.numberOfTrailingZeros(settings.integer("ideal.block_size"));
    ways = settings.integer("ideal.cache_ways");
    sets = (int) (settings.bytes("ideal.cache_size") >>> shift) / ways;
    lookahead = settings.integer("ideal.lookahead");
    rivalCount = sets == 0 ? 0 : SequentialCache.SCHEMES.size();
    limit = settings.number("ideal.limit");
    core = new Core();
    cores.add(core);
  }

  @Override
  public void switchTo(int id) {
    while (cores.size() <= id) {
      cores.add(new Core());
    }
    core = cores.get(id);
  }

  @Override
  public void run(long address, int count) {
    if (count > 0) {
      fetch(address, count * INSTRUCTION_BYTES);
    }
  }

  @Override
  public void fetch(long address, int size) {
    long further = ((address & ((1L << shift) - 1)) + Math.max(1, size) - 1) >>> shift;
    if (!context.counting) {
      core.stream.interrupt();
    }
    for (long i = 0; i <= further; i++) {
      long block = (address >>> shift) + i;
      if (block != core.block) {
        enter(block);
      }
    }
  }

  private void enter(long block) {
    core.block = block;
    boolean missed = core.cache == null || !core.cache.access(block);
    if (length == limit) {
      beyondLimit += missed && context.counting ? 1 : 0;
      return;
    }
    for (SequentialCache rival : core.rivals) {
      rival.reference(block, context.counting);
    }
    if (context.counting) {
      references++;
      if (missed) {
        length++;
        core.stream.add(block);
      }
    }
  }

  @Override
  public void invalidate(long address, int size) {
    long first = Tags.firstLine(address, size, shift);
    long last = Tags.lastLine(address, size, shift);
    for (int id = 0; id < cores.size(); id++) {
      Core each = cores.get(id);
      if (each.cache != null) {
        each.cache.drop(first, last);
        each.block = each.block >= first && each.block <= last ? Tags.NO_LINE : each.block;
      }
      for (SequentialCache rival : each.rivals) {
        rival.invalidate(first, last);
      }
    }
  }

  @Override
  public void reset() {
    references = 0;
    length = 0;
    beyondLimit = 0;
    for (int id = 0; id < cores.size(); id++) {
      cores.get(id).stream = new BlockStream(lookahead);
      for (SequentialCache rival : cores.get(id).rivals) {
        rival.reset();
      }
    }
  }

  @Override
  public void finish(Map<String, Number> figures, List<String> notes) {
    IdealScore score = new IdealScore();
    Tally sequential = new Tally();
    Tally threaded = new Tally();
    long distinct = 0;
    for (int id = 0; id < cores.size(); id++) {
      BlockStream stream = cores.get(id).stream;
      score.add(stream.table);
      sequential.add(stream.sequential);
      threaded.add(stream.threaded);
      distinct += stream.table.blocks();
    }
    figures.put("ideal.references", references);
    figures.put("ideal.stream_length", length);
    figures.put("ideal.beyond_limit", beyondLimit);
    figures.put("ideal.distinct_blocks", distinct);
    figures.put("ideal.requests", score.requests);
    figures.put("ideal.hits", score.hits);
    figures.put("ideal.hits_alone", score.hitsAlone);
    figures.put("ideal.misses.unknown", score.unknown);
    figures.put("ideal.misses.outvoted", score.requests - score.hits - score.unknown);
    Ratios.put(figures, "ideal.bound", (double) score.hits, (double) score.requests);
    Ratios.put(figures, "ideal.alone_share", (double) score.hitsAlone, (double) score.hits);
    sequential.addTo(figures, "sequential");
    threaded.addTo(figures, "threaded");
    addRivals(figures);
    if (beyondLimit > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "the ideal prefetcher's stream reached ideal.limit, so its figures cover ONLY THE"
                  + " FIRST %,d of %,d blocks",
              length,
              length + beyondLimit));
    }
  }

  private void addRivals(Map<String, Number> figures) {
    for (int i = 0; i < rivalCount; i++) {
      Tally tally = new Tally();
      long misses = 0;
      for (int id = 0; id < cores.size(); id++) {
        tally.add(cores.get(id).rivals[i].tally);
        misses += cores.get(id).rivals[i].misses;
      }
      String scheme = SequentialCache.SCHEMES.get(i);
      tally.addTo(figures, scheme);
      figures.put("ideal." + scheme + ".misses", misses);
    }
  }
}
