package io.jspex.internal.hwmodel.repair;

import io.jspex.internal.hwmodel.ops.ValueFlow;

/**
 * A word that was loaded from a tracked block, and the changes to it that would leave the attempt's
 * path as it was: one allowed interval, less one excluded interval. No change is always allowed.
 */
public final class Root extends Word {
  /** How far the word has moved; known once its block has been fetched again. */
  public long change;

  /** The equality bit. */
  boolean pinned;

  /** Whether it has an entry in the constraint buffer. */
  boolean constrained;

  /** Whether the attempt has stored to it. */
  boolean updated;

  private long lowest;
  private long highest;

  /** Empty while both are zero, and otherwise wholly on one side of zero. */
  private long lowestExcluded;

  private long highestExcluded;

  void reset() {
    change = 0;
    pinned = false;
    constrained = false;
    updated = false;
    lowest = Long.MIN_VALUE;
    highest = Long.MAX_VALUE;
    lowestExcluded = 0;
    highestExcluded = 0;
  }

  public boolean allows(long candidate) {
    return candidate == 0
        || (!pinned
            && candidate >= lowest
            && candidate <= highest
            && (candidate < lowestExcluded || candidate > highestExcluded));
  }

  /**
   * Keeps {@code own}, which is this word plus something, in a relation to a constant. An ordering
   * also forbids the changes that would make {@code own} overflow.
   */
  void constrain(int relation, long own, long other) {
    boolean wide = size == Long.BYTES;
    if (relation == (ValueFlow.LESS | ValueFlow.GREATER)) {
      exclude(wide ? other - own : (int) (other - own));
      return;
    }
    long bound = (relation & ValueFlow.EQUAL) != 0 ? other : own < other ? other - 1 : other + 1;
    long least = wide ? Long.MIN_VALUE : Integer.MIN_VALUE;
    long most = wide ? Long.MAX_VALUE : Integer.MAX_VALUE;
    narrow(
        distance(own, (relation & ValueFlow.LESS) != 0 ? least : bound),
        distance(own, (relation & ValueFlow.GREATER) != 0 ? most : bound));
  }

  private void exclude(long point) {
    if (lowestExcluded == 0) {
      lowestExcluded = point;
      highestExcluded = point;
    } else if ((point < 0) == (lowestExcluded < 0)) {
      lowestExcluded = point < lowestExcluded ? point : lowestExcluded;
      highestExcluded = point > highestExcluded ? point : highestExcluded;
    } else if (point < 0) {
      // An interval that held both points would hold the present value too.
      narrow(point + 1, Long.MAX_VALUE);
    } else {
      narrow(Long.MIN_VALUE, point - 1);
    }
  }

  private void narrow(long low, long high) {
    lowest = low > lowest ? low : lowest;
    highest = high < highest ? high : highest;
  }

  /** {@code to - from}, or the nearest long to that. */
  private static long distance(long from, long to) {
    long wrapped = to - from;
    if (to >= from) {
      return wrapped < 0 ? Long.MAX_VALUE : wrapped;
    }
    return wrapped >= 0 ? Long.MIN_VALUE : wrapped;
  }
}
