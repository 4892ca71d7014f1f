package io.jspex.internal.hwmodel.memory;

import org.jspecify.annotations.Nullable;

/**
 * What one cache remembers of one wrong access, until nothing can be put down to it any more. These
 * are counted by reference and reused, so that an access allocates nothing.
 */
final class WrongAccess {
  // What became of a miss. A later finding replaces an earlier one that ranks lower.
  static final int UNUSED = 0;
  static final int REORDERING = 1;
  static final int POLLUTION = 2;
  static final int PREFETCH = 3;

  /** The epoch of an access that is in no count of misses. */
  static final int UNCOUNTED = -1;

  final WrongPathLedger ledger;

  /** The mispredicted branch's line. */
  int site;

  /** Whether it fetched its line; otherwise it hit. */
  boolean filled;

  int outcome;
  int epoch;
  long arrival;
  int latency;
  int references;
  @Nullable WrongAccess nextFree;

  WrongAccess(WrongPathLedger ledger) {
    this.ledger = ledger;
  }

  WrongAccess retain() {
    references++;
    return this;
  }

  static void release(@Nullable WrongAccess access) {
    if (access != null && --access.references == 0) {
      access.ledger.recycle(access);
    }
  }
}
