package io.jspex.internal.hwmodel.prefetch;

import io.jspex.parts.Prefetcher.Outcome;
import java.util.function.LongConsumer;

/**
 * Content-directed prefetching (CDDP): asks for whatever the pointers in a missed line point to.
 *
 * <p>As in "Friendly Fire: Understanding the Effects of Multiprocessor Prefetches", Enright Jerger,
 * Hill and Lipasti, 2006, section 3. Our choices: only lines that a miss brings are scanned, and at
 * once. Hardware has to guess which words are pointers; {@link PointerMap} knows, which flatters
 * the accuracy.
 */
final class ContentDirected implements Prefetcher {
  private final PointerMap pointers;
  private final int lineSize;

  ContentDirected(PrefetchSocket socket) {
    pointers = socket.host().pointers();
    lineSize = socket.lineSize();
  }

  @Override
  public Interest interest() {
    return Interest.MISSES;
  }

  @Override
  public void observe(
      long address, boolean write, Outcome outcome, long instruction, LongConsumer prefetch) {
    if (outcome == Outcome.MISS) {
      pointers.forEachIn(address & -lineSize, lineSize, prefetch);
    }
  }
}
