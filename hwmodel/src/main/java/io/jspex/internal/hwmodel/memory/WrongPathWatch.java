package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.EMPTY;
import static io.jspex.internal.hwmodel.memory.CacheArray.MARKED;
import static io.jspex.internal.hwmodel.memory.CacheArray.UNUSED;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.memory.CacheLevel.Inclusion;
import io.jspex.internal.hwmodel.stats.Counters;
import org.jspecify.annotations.Nullable;

/**
 * Knows why one cache differs from its twin in the {@link Shadow}: which wrong access fetched or
 * renewed each line that only the cache has, and which one pushed out each line that only the twin
 * has. A line counts as held while a cache above has it, since no miss can then reach this one.
 */
final class WrongPathWatch {
  final Shadow shadow;
  final WrongPathLedger ledger;
  final Cache cache;
  final Cache twin;

  private final CacheArray array;
  private final ObjectArrayList<WrongPathWatch> above = new ObjectArrayList<>();
  private @Nullable WrongPathWatch below;

  /** A line's wrong miss until the correct path uses it; failing that, its latest wrong hit. */
  private final LineNotes touched = new LineNotes(line -> holds(line, false));

  /** Lines that made room for a wrong access's own. */
  private final LineNotes displaced = new LineNotes(line -> holds(line, true));

  /** Lines that the correct path evicted early, since a wrong access had left less room. */
  private final LineNotes crowdedOut = new LineNotes(line -> holds(line, true));

  /** The wrong access in progress, if it has reached this cache. */
  private @Nullable WrongAccess current;

  /** Whether the latest correct access found a line that a wrong path fetched, and whose. */
  private boolean usedWrongFill;

  private int usedSite;

  WrongPathWatch(Shadow shadow, WrongPathLedger ledger, Cache cache, Cache twin) {
    this.shadow = shadow;
    this.ledger = ledger;
    this.cache = cache;
    this.twin = twin;
    array = cache.array;
  }

  void placeAbove(WrongPathWatch lower) {
    below = lower;
    lower.above.add(this);
  }

  /** Performs a correct hit in the twin, if neither cache has more to do than renew the line. */
  boolean tryHit(int slot, long address, int size, boolean write) {
    return !array.has(slot, UNUSED) && twin.tryHit(address, size, write, Counters.NO_SITE);
  }

  void wrongAccess(long line, boolean hit) {
    ledger.accesses.increment();
    WrongAccess earlier = hit ? touched.get(line) : null;
    if (earlier != null) {
      shadow.await(earlier, cache.level);
    }
    WrongAccess access;
    if (!hit) {
      forget(line);
      access = ledger.newMiss();
    } else if (earlier != null && (earlier.filled || shadow.wait > 0)) {
      return;
    } else {
      access = ledger.newAccess(cache.context.site, false);
    }
    touched.put(line, access);
    current = access.retain();
  }

  /** Ends a wrong access here and below; its line is there after {@code latency}. */
  void finishWrongAccess(int latency) {
    WrongAccess access = current;
    if (access != null && (access.filled || (above.isEmpty() && latency > cache.latency()))) {
      access.arrival = cache.context.now + latency;
      access.latency = latency;
    }
    current = null;
    WrongAccess.release(access);
    sweep();
    if (below != null) {
      below.finishWrongAccess(latency);
    }
  }

  private void sweep() {
    touched.sweep();
    displaced.sweep();
    crowdedOut.sweep();
  }

  /** The side buffer has fetched a line; a wrong path gets the credit if it led to that. */
  void prefetched(long line) {
    forget(line);
    if (cache.context.wrong || usedWrongFill) {
      touched.put(
          line, ledger.newAccess(cache.context.wrong ? cache.context.site : usedSite, true));
    }
  }

  /** The line is being fetched anew, so its past explains nothing any more. */
  void forget(long line) {
    touched.remove(line);
    displaced.remove(line);
    crowdedOut.remove(line);
  }

  /** Comes before the eviction, and after the twin has seen the same correct access. */
  void evicting(long victim, long incoming) {
    displaced.remove(victim);
    crowdedOut.remove(victim);
    if (!holds(victim, true)) {
      return;
    }
    WrongAccess direct = touched.get(incoming);
    direct = direct == null ? current : direct;
    if (direct != null) {
      displaced.put(victim, direct);
      return;
    }
    int first = array.firstSlot(victim);
    WrongAccess indirect = intruder(first, first + array.ways, null);
    indirect = intruder(array.slotsInSets, array.slots(), indirect);
    indirect = indirect == null ? touched.get(victim) : indirect;
    indirect = indirect == null ? pushedDown(incoming) : indirect;
    if (indirect != null) {
      crowdedOut.put(victim, indirect);
    }
  }

  /** The wrong access behind a line in these slots that the twin lacks; a fill before a hit. */
  private @Nullable WrongAccess intruder(int from, int to, @Nullable WrongAccess soFar) {
    WrongAccess found = soFar;
    for (int slot = from; slot < to && (found == null || !found.filled); slot++) {
      long line = array.line(slot);
      WrongAccess access = line == EMPTY ? null : touched.get(line);
      access = access == null ? pushedDown(line) : access;
      if (access != null && (found == null || access.filled) && twin.array.locate(line) == ABSENT) {
        found = access;
      }
    }
    return found;
  }

  /** In an exclusive cache: the wrong access that made a cache above give this line up early. */
  private @Nullable WrongAccess pushedDown(long line) {
    for (int i = 0; cache.level.inclusion == Inclusion.EXCLUSIVE && i < above.size(); i++) {
      WrongAccess cause = above.get(i).displaced.get(line);
      cause = cause == null ? above.get(i).crowdedOut.get(line) : cause;
      if (cause != null) {
        return cause;
      }
    }
    return null;
  }

  /**
   * Prepares this level and those below for a correct access, before either hierarchy sees it.
   *
   * @param realAbove whether a cache nearer the core has the line
   * @param twinAbove the same in the shadow
   * @param causeAbove why those two differ
   * @return why this level differs from its twin, if it does and that is known
   */
  @Nullable WrongAccess use(
      long address, boolean realAbove, boolean twinAbove, @Nullable WrongAccess causeAbove) {
    long line = address >>> cache.lineShift;
    int slot = array.locate(line);
    boolean real = realAbove || slot != ABSENT;
    boolean inTwin = twinAbove || twin.array.locate(line) != ABSENT;
    if (slot != ABSENT && array.has(slot, UNUSED)) {
      array.unset(slot, UNUSED | MARKED);
      ledger.usedVictim();
    }
    WrongAccess own = null;
    int outcome = WrongAccess.UNUSED;
    if (real) {
      own = touched.get(line);
    } else if (inTwin) {
      own = displaced.get(line);
      outcome = own == null ? WrongAccess.REORDERING : WrongAccess.POLLUTION;
      own = own == null ? crowdedOut.get(line) : own;
    }
    usedWrongFill = real && own != null && own.filled;
    if (real && own != null) {
      usedSite = own.site;
      ledger.reclassify(own, WrongAccess.PREFETCH);
      if (!realAbove) {
        shadow.await(own, cache.level);
      }
    }
    // A level that knows no cause takes its neighbour's: an inclusive cache recalls lines above it.
    WrongAccess cause = own == null ? causeAbove : own;
    WrongAccess causeBelow = below == null ? null : below.use(address, real, inTwin, cause);
    cause = real == inTwin ? null : cause == null ? causeBelow : cause;
    if (cause != null) {
      ledger.suspect(
          cause, real, own == null || own.ledger != ledger ? WrongAccess.UNUSED : outcome);
    }
    if (real && own != null) {
      touched.remove(line);
    }
    crowdedOut.sweep();
    displaced.sweep();
    return cause;
  }

  private boolean holds(long line, boolean inTwin) {
    if ((inTwin ? twin.array : array).locate(line) != ABSENT) {
      return true;
    }
    for (int i = 0; cache.level.inclusion != Inclusion.INCLUSIVE && i < above.size(); i++) {
      WrongPathWatch upper = above.get(i);
      int shift = cache.lineShift - upper.cache.lineShift;
      for (long part = line << shift; part < (line + 1) << shift; part++) {
        if (upper.holds(part, inTwin)) {
          return true;
        }
      }
    }
    return false;
  }
}
