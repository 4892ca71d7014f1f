package io.jspex.internal.hwmodel.prefetch;

/** A word in each entry of a cache's directory. It is zero when a line enters. */
public interface LineWords {
  /** Zero for a line that the cache does not hold. */
  long get(long line);

  /** Does nothing for such a line. */
  void set(long line, long word);
}
