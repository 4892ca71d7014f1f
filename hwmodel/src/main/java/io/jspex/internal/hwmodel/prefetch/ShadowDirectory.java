package io.jspex.internal.hwmodel.prefetch;

import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.parts.Prefetcher.Outcome;
import java.util.function.LongConsumer;

/**
 * Shadow-directory prefetching (SDP): each line of the L2 remembers the line that followed it, and
 * the accesses that trigger {@link NextSequential} ask for that one. With confirmation, a follower
 * that was prefetched in vain is not asked for again until it has really followed once more.
 *
 * <p>After "Prefetching and memory system behavior of the SPEC95 benchmark suite", Charney and
 * Puzak, 1997, section 4. Our choices: the L2 learns from this cache's misses and from first uses
 * of prefetched lines, and learns before the prefetch; the newest follower replaces the old one and
 * inherits its bit; each L1 has its own field in the directory.
 */
final class ShadowDirectory implements Prefetcher {
  // A directory word is the follower, and then these two bits.
  private static final int FLAG_BITS = 2;
  private static final long HAS_FOLLOWER = 1;
  private static final long UNCONFIRMED = 2;

  private final PrefetchHost host;
  private final int lineShift;
  private final LineWords directory;
  private final boolean confirms;
  private final Counter suppressed;
  private boolean hasPrevious;
  private long previous;

  ShadowDirectory(PrefetchSocket socket) {
    host = socket.host();
    lineShift = socket.lineShift();
    directory = host.newWordsBelow();
    confirms = socket.settings().flag(socket.cache() + ".prefetch_confirmation");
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
    if (outcome != Outcome.HIT) {
      learn(line);
    }
    long word = directory.get(line);
    if ((word & UNCONFIRMED) != 0) {
      suppressed.increment();
    } else if (word != 0) {
      prefetch.accept(word >>> FLAG_BITS << lineShift);
    }
  }

  private void learn(long follower) {
    if (hasPrevious) {
      long old = directory.get(previous);
      long doubt = old >>> FLAG_BITS == follower ? 0 : old & UNCONFIRMED;
      directory.set(previous, follower << FLAG_BITS | HAS_FOLLOWER | doubt);
    }
    hasPrevious = true;
    previous = follower;
  }

  @Override
  public void wasted(long line, long trigger) {
    long word = confirms ? directory.get(trigger) : 0;
    if (word != 0) {
      directory.set(trigger, word | UNCONFIRMED);
    }
  }
}
