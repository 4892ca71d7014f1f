package io.jspex.internal.hwmodel.chunks;

import io.jspex.internal.hwmodel.threads.Activity;
import org.jspecify.annotations.Nullable;

/** The instructions from one checkpoint to the next, with their queued accesses. */
final class Chunk {
  private static final int FILTER_WORDS = 8;

  final int slot;
  final AccessList loads = new AccessList();
  final AccessList stores = new AccessList();

  /** A bit for each line that it may have loaded, which spares most snoops a search. */
  private final long[] filter = new long[FILTER_WORDS];

  int site;
  int limit;
  int instructions;
  long cycles;

  /** When its latest instruction issued, on the scale of the counter {@code cycles}. */
  long issuedUntil;

  /** When its last instruction and its last miss are done. */
  long finish;

  /** Null while it is open. */
  @Nullable Cut cut;

  /** What it is spinning for, if it is one turn of a spin. It then cannot commit. */
  @Nullable Activity awaits;

  /** Whether the thread has gone on past that spin, and whether the spin has to be run again. */
  boolean passed;

  boolean stale;

  /** Its instructions that had issued when the barrier before it opened. */
  int earlyInstructions;

  /** The locks that it has taken and not released. */
  int locksHeld;

  int wholeSections;
  boolean accessesOutsideSections;

  Chunk(int slot) {
    this.slot = slot;
  }

  void clear() {
    clearLoads();
    stores.clear();
    instructions = 0;
    cycles = 0;
    finish = 0;
    cut = null;
    awaits = null;
    passed = false;
    stale = false;
    earlyInstructions = 0;
    locksHeld = 0;
    wholeSections = 0;
    accessesOutsideSections = false;
  }

  void clearLoads() {
    loads.clear();
    for (int word = 0; word < FILTER_WORDS; word++) {
      filter[word] = 0;
    }
  }

  boolean isEmpty() {
    return instructions == 0 && loads.size == 0;
  }

  void noteLoaded(long line) {
    filter[wordOf(line)] |= 1L << line;
  }

  boolean mayHaveLoaded(long line) {
    return (filter[wordOf(line)] & 1L << line) != 0;
  }

  private static int wordOf(long line) {
    return (int) (line >>> 6 ^ line >>> 9 ^ line >>> 12) & (FILTER_WORDS - 1);
  }

  /** Takes back the last of its instructions, whose time has not come. */
  void unissue(long early) {
    cycles -= early;
    issuedUntil -= early;
    instructions -= (int) (early < instructions ? early : instructions);
  }
}
