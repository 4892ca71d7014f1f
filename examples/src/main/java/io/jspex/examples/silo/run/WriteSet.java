package io.jspex.examples.silo.run;

import io.jspex.examples.silo.store.Row;
import io.jspex.examples.silo.store.Table;
import io.jspex.examples.silo.store.Versioned;
import java.util.Arrays;

/** The writes that a thread's transaction buffered. Entries are reused, as in {@link ReadSet}. */
final class WriteSet {
  private static final class Entry implements Comparable<Entry> {
    Row row;
    long[] values;
    long rank;
    int width;
    boolean present;

    Entry(Row row, long[] values) {
      this.row = row;
      this.values = values;
    }

    @Override
    public int compareTo(Entry other) {
      return Long.compare(rank, other.rank);
    }
  }

  private Entry[] entries = new Entry[64];
  private int size;

  void add(Table table, Row row, long[] values, boolean present) {
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, 2 * size);
    }
    Entry entry = entries[size];
    if (entry == null) {
      entry = new Entry(row, values);
      entries[size] = entry;
    }
    size++;
    entry.row = row;
    entry.values = values;
    entry.rank = table.rank(row.key);
    entry.width = table.width;
    entry.present = present;
  }

  /** Locking by rank prevents deadlock. */
  void lock() {
    if (size > 1) {
      Arrays.sort(entries, 0, size);
    }
    for (int i = 0; i < size; i++) {
      entries[i].row.lock();
      entries[i].row.owner = this;
    }
  }

  boolean holds(Versioned source) {
    return source instanceof Row row && row.owner == this;
  }

  /** Applies or drops the writes, unlocks their rows, and empties the set. */
  void release(boolean apply) {
    for (int i = 0; i < size; i++) {
      Entry entry = entries[i];
      if (apply) {
        entry.row.install(entry.values, entry.width, entry.present);
      }
      entry.row.owner = null;
      entry.row.unlock();
    }
    size = 0;
  }
}
