package io.jspex.internal.hwmodel.prefetch;

import io.jspex.parts.Prefetcher.Outcome;
import java.util.function.LongConsumer;

/**
 * Watches the demand accesses of one cache, and asks it for lines. Unlike the API's, it may change.
 */
public interface Prefetcher {
  /** The accesses that a prefetcher must see. It may be shown others too. */
  enum Interest {
    EVERY_ACCESS,
    /** All but further hits on the most recent line of a set. */
    CHANGES,
    /** Misses, and first uses of prefetched lines. */
    MISSES
  }

  /**
   * Sees one access.
   *
   * @param instruction identifies the instruction that caused it
   * @param prefetch takes any address within each line that is wanted
   */
  void observe(
      long address, boolean write, Outcome outcome, long instruction, LongConsumer prefetch);

  default Interest interest() {
    return Interest.EVERY_ACCESS;
  }

  /** Whether asking for a line that is there counts as a use of it, as it does in Dinero IV. */
  default boolean renewsPresentLines() {
    return false;
  }

  /** A prefetched line leaves unused; an access to the line {@code trigger} had asked for it. */
  default void wasted(long line, long trigger) {}
}
