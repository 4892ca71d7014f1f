package io.jspex.internal.hwmodel.prefetch;

import io.jspex.parts.Prefetcher.Outcome;
import java.util.function.LongConsumer;

/**
 * A miss 2 to 4 lines past the same instruction's previous miss also fetches the next lines: one
 * fewer than that distance, and at most two.
 *
 * <p>It stands in for the undisclosed prefetchers of "Understanding the Impact of Memory Access
 * Patterns in Intel Processors", Monil, Lee, Vetter and Malony, 2020, and is shaped to give the
 * traffic of its section III-F. It says nothing of how they work. Our choices: loads and stores
 * both train it, and its table is fully associative.
 */
final class MissDistance implements Prefetcher {
  private static final int FARTHEST = 4;
  private static final int MOST_LINES = 2;

  private final LruIndex instructions;
  private final long[] lastMisses;
  private final int lineShift;

  MissDistance(PrefetchSocket socket) {
    int entries = socket.settings().integer("stride_entries");
    instructions = new LruIndex(entries);
    lastMisses = new long[entries];
    lineShift = socket.lineShift();
  }

  @Override
  public void observe(
      long address, boolean write, Outcome outcome, long instruction, LongConsumer prefetch) {
    if (outcome != Outcome.MISS) {
      return;
    }
    long line = address >>> lineShift;
    int entry = instructions.touch(instruction);
    long distance = instructions.wasNew() ? 0 : line - lastMisses[entry];
    lastMisses[entry] = line;
    for (int ahead = 1; distance <= FARTHEST && ahead < distance && ahead <= MOST_LINES; ahead++) {
      prefetch.accept((line + ahead) << lineShift);
    }
  }

  @Override
  public Interest interest() {
    return Interest.MISSES;
  }
}
