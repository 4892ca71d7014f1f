package io.jspex.internal.hwmodel.prefetch;

import io.jspex.parts.Prefetcher.Outcome;
import java.util.function.LongConsumer;

/** Watches the demand accesses of one cache, and asks it for lines. Unlike the API's, it may change. */
public interface Prefetcher {
  /**
   * Sees one access.
   *
   * @param instruction identifies the instruction that caused it
   * @param prefetch takes any address within each line that is wanted
   */
  void observe(
      long address, boolean write, Outcome outcome, long instruction, LongConsumer prefetch);
}
