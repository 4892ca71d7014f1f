package io.jspex.internal.hwmodel.memory;

import com.carrotsearch.hppc.LongObjectHashMap;
import com.carrotsearch.hppc.predicates.LongObjectPredicate;
import com.carrotsearch.hppc.predicates.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A wrong access for each of some lines. Lines leave caches in many ways, so notes that have ceased
 * to matter are swept out when their number has doubled, instead of at each of those places.
 */
final class LineNotes {
  private static final int FEWEST_SWEPT = 64;

  private final LongObjectHashMap<WrongAccess> notes = new LongObjectHashMap<>();
  private final LongObjectPredicate<WrongAccess> releaseIfStale;
  private int sweepAt = FEWEST_SWEPT;

  LineNotes(LongPredicate matters) {
    releaseIfStale =
        (line, access) -> {
          boolean stale = !matters.apply(line);
          WrongAccess.release(stale ? access : null);
          return stale;
        };
  }

  @Nullable WrongAccess get(long line) {
    return notes.get(line);
  }

  void put(long line, WrongAccess access) {
    WrongAccess.release(notes.put(line, access.retain()));
  }

  void remove(long line) {
    WrongAccess.release(notes.remove(line));
  }

  /** Only between accesses, when no line is on its way from one cache to another. */
  void sweep() {
    if (notes.size() >= sweepAt) {
      notes.removeAll(releaseIfStale);
      sweepAt = FEWEST_SWEPT + 2 * notes.size();
    }
  }
}
