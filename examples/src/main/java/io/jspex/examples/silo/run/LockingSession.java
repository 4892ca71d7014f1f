package io.jspex.examples.silo.run;

import io.jspex.examples.silo.store.ReadLog;
import io.jspex.examples.silo.store.Row;
import io.jspex.examples.silo.store.SharedCursor;
import io.jspex.examples.silo.store.Table;
import io.jspex.examples.silo.store.Versioned;
import org.jspecify.annotations.Nullable;

/**
 * One thread's transactions under Silo's protocol: read without locks and buffer the writes; then
 * lock the written rows in one global order, validate the versions read, write, and unlock.
 */
final class LockingSession implements Session, ReadLog {
  private final SharedCursor cursor = new SharedCursor();
  private final ReadSet reads = new ReadSet();
  private final WriteSet writes = new WriteSet();
  private Transaction current;

  LockingSession(Transaction any) {
    current = any;
  }

  void runUntilCommitted(Transaction transaction) {
    current = transaction;
    transaction.begin(this);
    while (!tryCommit()) {
      transaction.prepareRetry();
      transaction.begin(this);
    }
  }

  boolean tryCommit() {
    writes.lock();
    boolean valid = reads.isValid(writes);
    writes.release(valid);
    reads.clear();
    return valid;
  }

  @Override
  public void willRead(Versioned source) {
    reads.add(source, source.awaitUnlockedVersion());
  }

  @Override
  public long @Nullable [] read(Table table, long key) {
    Row row = find(table, key);
    return row == null ? null : reads.copy(row, table.width);
  }

  @Override
  public long @Nullable [] readFirst(Table table, long from, long to) {
    Row row = cursor.first(table, from, to, this);
    return row == null ? null : reads.copy(row, table.width);
  }

  @Override
  public long @Nullable [] update(Table table, long key) {
    return change(table, key, true);
  }

  @Override
  public boolean delete(Table table, long key) {
    return change(table, key, false) != null;
  }

  private long @Nullable [] change(Table table, long key, boolean present) {
    Row row = find(table, key);
    if (row == null) {
      return null;
    }
    long[] values = reads.copy(row, table.width);
    if (values != null) {
      writes.add(table, row, values, present);
    }
    return values;
  }

  @Override
  public long @Nullable [] insert(Table table, long key) {
    Row row = cursor.findOrAdd(table, key);
    long[] values = reads.add(row, row.awaitUnlockedVersion());
    if (row.present) {
      return null;
    }
    writes.add(table, row, values, true);
    return values;
  }

  private @Nullable Row find(Table table, long key) {
    Row row = cursor.find(table, key);
    if (row == null) {
      reads.add(cursor.leaf(), cursor.leafVersion());
    }
    return row;
  }

  @Override
  public void then(int step, Table table, long key, long carried) {
    current.step(this, step, table, key, carried);
  }
}
