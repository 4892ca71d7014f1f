package io.jspex.internal.hwmodel.value.traces;

import com.carrotsearch.hppc.ObjectArrayDeque;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.settings.Settings;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The trace predictor. An entry has the latest instances of the trace that starts at one address.
 * Whole instances are matched, the most recent match wins, and strides are of raw bits.
 */
final class HistoryTable {
  private static final class Entry {
    /** Oldest first. */
    final ObjectArrayList<Instance> history = new ObjectArrayList<>();

    long start;
    long used;
  }

  private final Entry[] entries;
  private final int ways;
  private final int instances;
  private final boolean matches;
  private final boolean strides;
  private final boolean countsUnverified;

  /** Those that have run, and train the table when they are committed. */
  private final ObjectArrayDeque<Instance> waiting = new ObjectArrayDeque<>();

  private final ObjectArrayList<Instance> spare = new ObjectArrayList<>();
  private final Instance extrapolated = new Instance();
  private long uses;

  HistoryTable(Settings settings) {
    entries = new Entry[settings.integer("tsma.table_entries")];
    Arrays.setAll(entries, unused -> new Entry());
    ways = settings.integer("tsma.table_ways");
    instances = settings.integer("tsma.instances");
    matches = !settings.choice("tsma.predictor").equals("stride");
    strides = !settings.choice("tsma.predictor").equals("context");
    countsUnverified = settings.flag("tsma.counts_unverified");
  }

  /** An instance without outputs, to fill in before its {@code time} comes. */
  Instance record(long start, long end) {
    Instance instance = spare.isEmpty() ? new Instance() : spare.removeLast();
    instance.start = start;
    instance.end = end;
    instance.outputs = 0;
    waiting.addLast(instance);
    return instance;
  }

  /** Null if there is no prediction. It lasts until the next one. */
  @Nullable Instance predict(long start, long now) {
    while (!waiting.isEmpty() && waiting.getFirst().time <= now) {
      train(waiting.removeFirst());
    }
    Entry entry = entryFor(start);
    if (entry.start != start || entry.history.size() < 2) {
      return null;
    }
    entry.used = ++uses;
    ObjectArrayList<Instance> history = entry.history;
    int newest = history.size() - 1;
    int passed = countsUnverified ? unverified(start) : 0;
    for (int earlier = newest - 1; matches && earlier >= 0; earlier--) {
      if (history.get(earlier).isLike(history.get(newest))) {
        return history.get(earlier + 1 + passed % (newest - earlier));
      }
    }
    return strides ? extrapolate(history.get(newest - 1), history.get(newest), passed + 1) : null;
  }

  boolean isExtrapolated(Instance prediction) {
    return prediction == extrapolated;
  }

  private int unverified(long start) {
    int count = 0;
    for (int left = waiting.size(); left > 0; left--) {
      Instance instance = waiting.removeFirst();
      count += instance.start == start ? 1 : 0;
      waiting.addLast(instance);
    }
    return count;
  }

  private Instance extrapolate(Instance before, Instance newest, int steps) {
    extrapolated.end = newest.end;
    extrapolated.outputs = 0;
    for (int i = 0; i < newest.outputs; i++) {
      int place = before.placeOf(newest.locals[i]);
      long stride = place < 0 ? 0 : newest.values[i] - before.values[place];
      long value = newest.values[i] + steps * stride;
      extrapolated.put(
          newest.locals[i], newest.wide[i] ? value : value & 0xFFFF_FFFFL, newest.wide[i]);
    }
    return extrapolated;
  }

  private void train(Instance instance) {
    Entry entry = entryFor(instance.start);
    int kept = entry.start == instance.start ? instances - 1 : 0;
    ObjectArrayList<Instance> history = entry.history;
    while (history.size() > kept) {
      spare.add(history.removeAt(0));
    }
    history.add(instance);
    entry.start = instance.start;
    entry.used = ++uses;
  }

  /** The trace's entry, or else the least recently used of its set. */
  private Entry entryFor(long start) {
    int first = (int) ((start >>> 2) % (entries.length / ways)) * ways;
    Entry victim = entries[first];
    for (int way = first; way < first + ways; way++) {
      if (entries[way].start == start) {
        return entries[way];
      }
      victim = entries[way].used < victim.used ? entries[way] : victim;
    }
    return victim;
  }
}
