package io.jspex.examples.silo.store;

import org.jspecify.annotations.Nullable;

/** A tuple. It stays in its tree while absent: before its insert commits, and after a delete. */
public final class Row extends Versioned {
  /** Stands in for the text columns, and keeps the next row off this one's cache lines. */
  private static final int UNUSED_COLUMNS = 8;

  public final long key;
  public final long[] columns;
  public boolean present;

  /** Set by the holder of the lock, to tell its own locks from others. */
  public @Nullable Object owner;

  Row(long key, int width) {
    this.key = key;
    this.columns = new long[width + UNUSED_COLUMNS];
  }

  /** Applies a buffered write. */
  public void install(long[] values, int width, boolean nowPresent) {
    System.arraycopy(values, 0, columns, 0, width);
    present = nowPresent;
    markChanged();
  }
}
