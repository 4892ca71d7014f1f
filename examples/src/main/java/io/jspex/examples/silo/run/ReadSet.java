package io.jspex.examples.silo.run;

import io.jspex.examples.silo.store.Row;
import io.jspex.examples.silo.store.Table;
import io.jspex.examples.silo.store.Versioned;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The versions that a thread's transaction read. Entries are reused, so they stay in its cache. */
final class ReadSet {
  private static final class Entry {
    final long[] buffer = new long[Table.MAX_WIDTH];
    Versioned source;
    int version;

    Entry(Versioned source) {
      this.source = source;
    }
  }

  private Entry[] entries = new Entry[64];
  private int size;

  /** Returns a buffer that is the caller's until {@link #clear}. */
  long[] add(Versioned source, int version) {
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, 2 * size);
    }
    Entry entry = entries[size];
    if (entry == null) {
      entry = new Entry(source);
      entries[size] = entry;
    }
    size++;
    entry.source = source;
    entry.version = version;
    return entry.buffer;
  }

  /** Adds the row, and returns a copy of one version of it, or null if that is absent. */
  long @Nullable [] copy(Row row, int width) {
    while (true) {
      int version = row.awaitUnlockedVersion();
      long[] buffer = add(row, version);
      boolean present = row.present;
      System.arraycopy(row.columns, 0, buffer, 0, width);
      if (row.isStill(version)) {
        return present ? buffer : null;
      }
      size--;
    }
  }

  /** Whether nothing that was read has changed, or is locked by another thread. */
  boolean isValid(WriteSet locked) {
    // Scans and inserts read plain fields, and rely on this check to vouch for them.
    VarHandle.acquireFence();
    for (int i = 0; i < size; i++) {
      Entry entry = entries[i];
      Versioned source = entry.source;
      if (source.version() != entry.version
          && !(source.isLockedAt(entry.version) && locked.holds(source))) {
        return false;
      }
    }
    return true;
  }

  void clear() {
    size = 0;
  }
}
