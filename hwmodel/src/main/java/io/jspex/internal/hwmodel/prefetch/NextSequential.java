package io.jspex.internal.hwmodel.prefetch;

import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.parts.Prefetcher.Outcome;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Next-sequential prefetching (NSP): an access that changes its set's most recent line, or is the
 * first to a prefetched one, asks for the next line. With confirmation, a line that was prefetched
 * in vain is not asked for again until it has really followed its predecessor.
 *
 * <p>After "Prefetching and memory system behavior of the SPEC95 benchmark suite", Charney and
 * Puzak, 1997, section 4. Our choices: the L2 learns from this cache's misses and from first uses
 * of prefetched lines, and learns before the prefetch; stores trigger as loads do.
 */
final class NextSequential implements Prefetcher {
  private static final long UNCONFIRMED = 1;

  private final PrefetchHost host;
  private final int lineShift;
  private final @Nullable LineWords directory;
  private final Counter suppressed;
  private long previous = Long.MIN_VALUE;

  NextSequential(PrefetchSocket socket) {
    host = socket.host();
    lineShift = socket.lineShift();
    boolean confirms = socket.settings().flag(socket.cache() + ".prefetch_confirmation");
    directory = confirms ? host.newWordsBelow() : null;
    suppressed = socket.counter("suppressed");
  }

  @Override
  public Interest interest() {
    return Interest.CHANGES;
  }

  @Override
  public void observe(
      long address, boolean write, Outcome outcome, long instruction, LongConsumer prefetch) {
    long line = address >>> lineShift;
    if (outcome == Outcome.HIT && host.wasMostRecent()) {
      return;
    }
    if (directory != null && outcome != Outcome.HIT) {
      if (line == previous + 1) {
        directory.set(line, 0);
      }
      previous = line;
    }
    if (directory != null && directory.get(line + 1) == UNCONFIRMED) {
      suppressed.increment();
    } else {
      prefetch.accept((line + 1) << lineShift);
    }
  }

  @Override
  public void wasted(long line, long trigger) {
    if (directory != null) {
      directory.set(line, UNCONFIRMED);
    }
  }
}
