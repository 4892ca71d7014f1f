package io.jspex.internal.hwmodel.memory;

import com.carrotsearch.hppc.LongObjectHashMap;
import com.carrotsearch.hppc.ObjectArrayList;

/** The lines that one cache's prefetches have displaced, and whether each has been missed since. */
final class Displaced {
  /** One line, for as long as some prefetch's story needs it. */
  static final class Line {
    boolean used;
    private long line;
    private int stories;
  }

  private final LongObjectHashMap<Line> watched = new LongObjectHashMap<>();
  private final ObjectArrayList<Line> spare = new ObjectArrayList<>();

  Line watch(long line) {
    Line entry = watched.get(line);
    if (entry == null) {
      entry = spare.isEmpty() ? new Line() : spare.removeLast();
      entry.line = line;
      entry.used = false;
      watched.put(line, entry);
    }
    entry.stories++;
    return entry;
  }

  void use(long line) {
    Line entry = watched.remove(line);
    if (entry != null) {
      entry.used = true;
    }
  }

  /** The line would have been lost by now in any case, or is back without a miss. */
  void forget(long line) {
    watched.remove(line);
  }

  void release(Line entry) {
    if (--entry.stories == 0) {
      if (watched.get(entry.line) == entry) {
        watched.remove(entry.line);
      }
      spare.add(entry);
    }
  }
}
