package io.jspex.internal.hwmodel.wrongpath;

import io.jspex.internal.hwmodel.memory.WrongPort;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import org.jspecify.annotations.Nullable;

/**
 * Finds out which fills were wrong, as far as the hardware can: those still in a miss register when
 * the branch resolves, and the latest few before them, which a speculative load miss queue (SLMQ)
 * remembers. From "System and Method for Cache Replacement", Sendag, Yilmazer and Uht, 2010,
 * figures 9 and 10. Here the queue is emptied at once, and perfect marking is offered beside the
 * two.
 */
final class Marking {
  private final boolean perfect;
  private final Counter marked;
  private final Counter unmarked;

  // The queue, in no order.
  private final long[] lines;
  private final long[] completions;
  private final int[] numbers;
  private int queued;
  private int fills;

  private Marking(Settings settings, Counters counters) {
    String marking = settings.choice("wrongpath.marking");
    perfect = marking.equals("perfect");
    int entries = marking.equals("slmq") ? settings.integer("wrongpath.slmq_entries") : 0;
    lines = new long[entries];
    completions = new long[entries];
    numbers = new int[entries];
    String prefix = CacheShapes.dataCache(settings) + ".wrongpath.";
    marked = counters.counter(prefix + "marked");
    unmarked = counters.counter(prefix + "unmarked");
  }

  /** Null where nothing asks for marks. */
  static @Nullable Marking of(Settings settings, Counters counters) {
    return settings.flag("wrongpath.evict_first")
            || settings.flag("wrongpath.filter")
            || !settings.choice("wrongpath.marking").equals("perfect")
        ? new Marking(settings, counters)
        : null;
  }

  void filled(WrongPort port, long line, long done, long resolution) {
    if (perfect || done > resolution) {
      mark(port, line);
    } else if (queued < lines.length) {
      enqueue(queued++, line, done);
    } else {
      unmarked.increment();
      int oldest = firstToComplete();
      if (queued > 0 && completions[oldest] <= done) {
        enqueue(oldest, line, done);
      }
    }
  }

  private void enqueue(int entry, long line, long done) {
    lines[entry] = line;
    completions[entry] = done;
    numbers[entry] = fills++;
  }

  private int firstToComplete() {
    int first = 0;
    for (int entry = 1; entry < queued; entry++) {
      if (completions[entry] < completions[first]
          || (completions[entry] == completions[first] && numbers[entry] < numbers[first])) {
        first = entry;
      }
    }
    return first;
  }

  /** Ends a path. */
  void resolve(WrongPort port) {
    for (int entry = 0; entry < queued; entry++) {
      mark(port, lines[entry]);
    }
    queued = 0;
    fills = 0;
  }

  private void mark(WrongPort port, long line) {
    (port.mark(line) ? marked : unmarked).increment();
  }
}
