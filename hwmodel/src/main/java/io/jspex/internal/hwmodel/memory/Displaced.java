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

  /** For each set, the lines that it would still hold but for prefetches, oldest first. */
  private final long[] queues;

  private final int[] lengths;
  private final int ways;

  Displaced(int sets, int ways) {
    this.ways = ways;
    queues = new long[sets * ways];
    lengths = new int[sets];
  }

  void queueIn(int set, long line) {
    if (lengths[set] == ways) {
      forgetOldestIn(set);
    }
    queues[set * ways + lengths[set]++] = line;
  }

  /** A miss has brought a line into the set. */
  void forgetOldestIn(int set) {
    if (lengths[set] > 0) {
      forget(queues[set * ways]);
      System.arraycopy(queues, set * ways + 1, queues, set * ways, --lengths[set]);
    }
  }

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
