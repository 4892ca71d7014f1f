package io.jspex.parts;

import java.util.function.LongConsumer;

/** Watches the demand accesses of one cache, and asks it for lines. */
public interface Prefetcher extends Part {
  /** How a demand access fared. */
  enum Outcome {
    HIT,
    /** The first use of a line that a prefetch brought in. */
    FIRST_USE,
    MISS
  }

  /**
   * Sees one access.
   *
   * @param instruction identifies the instruction that caused it; the same throughout a trace that
   *     has no instructions
   * @param prefetch takes any address within each line that is wanted
   */
  void observe(
      long address, boolean write, Outcome outcome, long instruction, LongConsumer prefetch);
}
