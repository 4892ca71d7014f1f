package io.jspex.examples.silo.run;

import io.jspex.examples.silo.store.Table;
import org.jspecify.annotations.Nullable;

/**
 * What a step of a {@link Transaction} can do. The columns that it is given are for that step
 * alone, and are null if there is no such row.
 */
public interface Session {
  long @Nullable [] read(Table table, long key);

  /** Reads the first row with a key from {@code from} to {@code to}, inclusive. */
  long @Nullable [] readFirst(Table table, long from, long to);

  /** Returns columns to change. */
  long @Nullable [] update(Table table, long key);

  /** Returns columns that must all be filled, or null if the key is taken. */
  long @Nullable [] insert(Table table, long key);

  /** Returns whether there was such a row. */
  boolean delete(Table table, long key);

  /** Has {@link Transaction#step} called with these arguments, at once or as a task. */
  void then(int step, Table table, long key, long carried);
}
