package io.jspex.internal.hwmodel.value.traces;

import io.jspex.internal.hwmodel.settings.Settings;
import java.util.Arrays;

/**
 * What the leading thread's loads see: its own stores in a small direct-mapped cache that is never
 * written back, and otherwise memory without the stores that the other thread has yet to perform. A
 * line holds only the bytes that the leader has stored.
 */
final class SpeculativeCache {
  static final int RIGHT = -1;

  /** To blame for a load that missed one of the leader's own stores. */
  static final int NO_TRACE = 0;

  private static final long EMPTY = -1;

  /** A store on its way to memory. */
  private static final class Pending {
    long time;
    long doubleWord;
    long mask;
    long oldBits;
    long oldKnown;
    int blame;
  }

  private final int lineShift;
  private final long[] tags;

  // For each double word. Stale bits are those that a skipped trace has since made different.
  private final long[] valid;
  private final long[] bits;
  private final long[] known;
  private final long[] stale;
  private final int[] blame;

  /** A ring, in program order, which is also that of their times. */
  private Pending[] pending = new Pending[0];

  private int oldest;
  private int count;

  SpeculativeCache(Settings settings) {
    int doubleWords = (int) (settings.bytes("tsma.l1_size") / Long.BYTES);
    lineShift = Integer.numberOfTrailingZeros(settings.integer("tsma.l1_line_size") / Long.BYTES);
    tags = new long[doubleWords >> lineShift];
    valid = new long[doubleWords];
    bits = new long[doubleWords];
    known = new long[doubleWords];
    stale = new long[doubleWords];
    blame = new int[doubleWords];
    Arrays.fill(tags, EMPTY);
  }

  private int placeOf(Step step) {
    return (int) (step.doubleWord % valid.length);
  }

  private boolean hasLine(Step step, int place) {
    return tags[place >> lineShift] == step.doubleWord >>> lineShift;
  }

  /** Whether the leader's access needs no other cache. */
  boolean serves(Step step) {
    int place = placeOf(step);
    return hasLine(step, place) && (step.writes || (step.mask & ~valid[place]) == 0);
  }

  /** A store of the leader's, which is verified and performed at that time. */
  void storeAhead(Step step, long time) {
    int place = placeOf(step);
    if (!hasLine(step, place)) {
      int line = place >> lineShift;
      tags[line] = step.doubleWord >>> lineShift;
      for (int i = line << lineShift; i < (line + 1) << lineShift; i++) {
        valid[i] = 0;
        stale[i] = 0;
      }
    }
    valid[place] |= step.mask;
    stale[place] &= ~step.mask;
    bits[place] = (bits[place] & ~step.mask) | (step.bits & step.mask);
    known[place] = (known[place] & ~step.mask) | (step.known & step.mask);
    addPending(step, time, NO_TRACE);
  }

  /** A store of a skipped trace, which does not reach this cache. */
  void storeBehind(Step step, long time, int traceLength) {
    int place = placeOf(step);
    long common = hasLine(step, place) ? valid[place] & step.mask : 0;
    long different = common & ((bits[place] ^ step.bits) | ~(known[place] & step.known));
    stale[place] = (stale[place] & ~common) | different;
    blame[place] = different != 0 ? traceLength : blame[place];
    addPending(step, time, traceLength);
  }

  private void addPending(Step step, long time, int traceLength) {
    if (count == pending.length) {
      Pending[] larger = new Pending[Math.max(1, 2 * count)];
      Arrays.setAll(larger, i -> i < count ? pendingAt(i) : new Pending());
      pending = larger;
      oldest = 0;
    }
    Pending store = pendingAt(count++);
    store.time = time;
    store.doubleWord = step.doubleWord;
    store.mask = step.mask;
    store.oldBits = step.oldBits;
    store.oldKnown = step.oldKnown;
    store.blame = traceLength;
  }

  private Pending pendingAt(int age) {
    return pending[(oldest + age) & (pending.length - 1)];
  }

  /** Memory now has the stores that were performed before this cycle. */
  void advanceTo(long now) {
    while (count > 0 && pendingAt(0).time < now) {
      oldest = (oldest + 1) & (pending.length - 1);
      count--;
    }
  }

  /** {@link #RIGHT} if a load gets its true value; else the length of the trace to blame. */
  int check(Step load) {
    int place = placeOf(load);
    long rest = load.mask;
    if (hasLine(load, place)) {
      if ((stale[place] & rest) != 0) {
        return blame[place];
      }
      rest &= ~valid[place];
    }
    for (int age = 0; age < count && rest != 0; age++) {
      Pending store = pendingAt(age);
      long seen = store.doubleWord == load.doubleWord ? store.mask & rest : 0;
      if ((seen & ((store.oldBits ^ load.bits) | ~(store.oldKnown & load.known))) != 0) {
        return store.blame;
      }
      rest &= ~seen;
    }
    return RIGHT;
  }

  /** Another core has stored to this double word. */
  void invalidate(long doubleWord) {
    int line = (int) (doubleWord % valid.length) >> lineShift;
    if (tags[line] == doubleWord >>> lineShift) {
      tags[line] = EMPTY;
    }
  }

  /** At a time when every store has been performed. */
  void clear() {
    count = 0;
    for (int line = 0; line < tags.length; line++) {
      tags[line] = EMPTY;
    }
  }
}
