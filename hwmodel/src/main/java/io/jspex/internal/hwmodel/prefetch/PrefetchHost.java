package io.jspex.internal.hwmodel.prefetch;

/** What a prefetcher can learn from its cache, besides the accesses. */
public interface PrefetchHost {
  /** Whether the line was already the most recent of its set; needs {@code Interest.CHANGES}. */
  boolean wasMostRecent();

  /** Whether the access had to wait for a prefetch that was on its way. */
  boolean wasLate();

  /** Adds a word to each line of the next cache down. */
  LineWords newWordsBelow();

  PointerMap pointers();
}
