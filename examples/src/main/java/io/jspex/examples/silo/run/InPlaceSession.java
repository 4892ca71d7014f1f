package io.jspex.examples.silo.run;

import io.jspex.examples.silo.store.Row;
import io.jspex.examples.silo.store.Table;
import org.jspecify.annotations.Nullable;

/** Works on the rows themselves, for transactions that behave as if run one at a time. */
abstract class InPlaceSession implements Session {
  @Override
  public final long @Nullable [] read(Table table, long key) {
    Row row = table.find(key, null);
    return row != null && row.present ? row.columns : null;
  }

  @Override
  public final long @Nullable [] readFirst(Table table, long from, long to) {
    Row row = table.first(from, to, null);
    return row == null ? null : row.columns;
  }

  @Override
  public final long @Nullable [] update(Table table, long key) {
    return read(table, key);
  }

  @Override
  public final long @Nullable [] insert(Table table, long key) {
    Row row = table.findOrAdd(key);
    if (row.present) {
      return null;
    }
    row.present = true;
    return row.columns;
  }

  @Override
  public final boolean delete(Table table, long key) {
    Row row = table.find(key, null);
    if (row == null || !row.present) {
      return false;
    }
    row.present = false;
    return true;
  }
}
