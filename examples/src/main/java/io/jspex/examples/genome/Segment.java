package io.jspex.examples.genome;

import org.jspecify.annotations.Nullable;

/** A distinct piece of the gene, two bits to a base with the first base highest, and its link. */
final class Segment {
  static final int LENGTH = 24;
  static final int MIN_OVERLAP = 16;
  static final int BITS_PER_BASE = 2;

  final long bases;
  @Nullable Segment next;
  int overlapWithNext;
  boolean hasPrevious;

  Segment(long bases) {
    this.bases = bases;
  }

  static long lastOf(long bases, int count) {
    return bases & ((1L << (BITS_PER_BASE * count)) - 1);
  }

  long prefix(int count) {
    return bases >>> (BITS_PER_BASE * (LENGTH - count));
  }

  long suffix(int count) {
    return lastOf(bases, count);
  }

  char letterAt(int position) {
    return letterOf(prefix(position + 1));
  }

  /** Names the last of some bases. */
  static char letterOf(long bases) {
    return "ACGT".charAt((int) lastOf(bases, 1));
  }
}
