package io.jspex.internal.hwmodel.value.correlation;

import com.carrotsearch.hppc.IntArrayList;

/**
 * The Address Correlation Table: for a word of an evicted line, the resident words that it was
 * linked to and that have stayed as they were. {@code place} is the word's place in its line.
 */
interface DonorTable {
  /** The line whose first word this is leaves the L1. Its words are still linked. */
  void add(long line, int firstWord);

  void remove(long line);

  void remove(long line, int place);

  /** A donor, or {@link LinkTable#NONE}. The key is the one that the word's value would have. */
  int find(long line, int place, long key);

  /** Whether there is a donor in this range of words. */
  boolean hasDonorIn(long line, int place, long key, int from, int to);

  /** Appends every donor. */
  void collect(long line, int place, long key, IntArrayList donors);
}
