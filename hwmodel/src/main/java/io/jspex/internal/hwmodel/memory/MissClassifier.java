package io.jspex.internal.hwmodel.memory;

import com.carrotsearch.hppc.LongIntHashMap;
import io.jspex.internal.hwmodel.stats.Counter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives each miss one cause, after "Evaluating Associativity in CPU Caches", Hill and Smith, 1989.
 * It is a coherence miss if another core's write took the line away. Otherwise it is a conflict
 * miss if a fully associative cache of the same size would have hit; otherwise compulsory the first
 * time, and capacity after that. That cache is FIFO beside a FIFO cache, and LRU beside any other.
 */
final class MissClassifier {
  private final Counter compulsory;
  private final Counter capacity;
  private final Counter conflict;
  private final Counter coherence;
  private final LineSet seen = new LineSet();
  private final LineSet invalidated = new LineSet();
  private final boolean hitsRenew;

  // The fully associative cache: a circular list of nodes, whose last is the head.
  private final LongIntHashMap nodes = new LongIntHashMap();
  private final long[] lines;
  private final int[] older;
  private final int[] newer;
  private final int head;

  private MissClassifier(CacheLevel level, int slots) {
    compulsory = level.counters.siteCounter(level.name + ".miss_causes.compulsory");
    capacity = level.counters.siteCounter(level.name + ".miss_causes.capacity");
    conflict = level.counters.siteCounter(level.name + ".miss_causes.conflict");
    coherence = level.counters.siteCounter(level.name + ".miss_causes.coherence");
    hitsRenew = !level.settings.choice(level.name + ".replacement").equals("fifo");
    lines = new long[slots];
    older = new int[slots + 1];
    newer = new int[slots + 1];
    head = slots;
    clear();
  }

  static @Nullable MissClassifier of(CacheLevel level, int slots) {
    return level.settings.flag(level.name + ".classify_misses")
        ? new MissClassifier(level, slots)
        : null;
  }

  /** Sees every access to the real cache; a prefetch is not a {@code demand}, and not counted. */
  void access(long line, boolean hit, boolean allocates, boolean demand) {
    int node = nodes.getOrDefault(line, head);
    if (!hit) {
      Counter cause;
      if (invalidated.contains(line)) {
        cause = coherence;
      } else if (node != head) {
        cause = conflict;
      } else {
        cause = seen.add(line) ? compulsory : capacity;
      }
      cause.add(demand ? 1 : 0);
    }
    if (node == head && allocates) {
      filled(line);
    } else if (node != head && hitsRenew) {
      renew(node);
    }
  }

  /** The line comes in, in place of the oldest. */
  void filled(long line) {
    forget(line);
    int node = newer[head];
    nodes.remove(lines[node]);
    lines[node] = line;
    nodes.put(line, node);
    renew(node);
  }

  /** The line has left for a reason that would hold in a fully associative cache too. */
  void forget(long line) {
    invalidated.remove(line);
    int node = nodes.getOrDefault(line, head);
    if (node != head) {
      nodes.remove(line);
      lines[node] = CacheArray.EMPTY;
      moveAfter(node, head);
    }
  }

  private void renew(int node) {
    if (older[head] != node) {
      moveAfter(node, older[head]);
    }
  }

  private void moveAfter(int node, int previous) {
    newer[older[node]] = newer[node];
    older[newer[node]] = older[node];
    older[node] = previous;
    newer[node] = newer[previous];
    older[newer[previous]] = node;
    newer[previous] = node;
  }

  void invalidated(long line) {
    forget(line);
    invalidated.add(line);
  }

  void clear() {
    seen.clear();
    invalidated.clear();
    nodes.clear();
    Arrays.fill(lines, CacheArray.EMPTY);
    for (int node = 0; node <= head; node++) {
      newer[node] = (node + 1) % (head + 1);
      older[node] = (node + head) % (head + 1);
    }
  }
}
