package io.jspex.examples.silo.run;

import io.jspex.Tasks;
import io.jspex.examples.silo.store.ReadLog;
import io.jspex.examples.silo.store.Row;
import io.jspex.examples.silo.store.Table;
import io.jspex.examples.silo.store.Versioned;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The versions that one step read, the writes that it buffered, and its children. The logs form a
 * tree because appending to one list would make all of a transaction's tasks conflict.
 */
final class StepLog implements Session, ReadLog {
  private final Transaction transaction;
  private final long timestamp;
  private @Nullable Read reads;
  private @Nullable Write writes;
  private @Nullable Child children;

  StepLog(Transaction transaction, long timestamp) {
    this.transaction = transaction;
    this.timestamp = timestamp;
  }

  @Override
  public void willRead(Versioned source) {
    reads = new Read(source, source.version(), reads);
  }

  @Override
  public long @Nullable [] read(Table table, long key) {
    Row row = table.find(key, this);
    return row != null && row.present ? row.columns : null;
  }

  @Override
  public long @Nullable [] readFirst(Table table, long from, long to) {
    Row row = table.first(from, to, this);
    return row == null ? null : row.columns;
  }

  @Override
  public long @Nullable [] update(Table table, long key) {
    Row row = table.find(key, this);
    if (row == null || !row.present) {
      return null;
    }
    long[] values = buffer(table, row, true);
    System.arraycopy(row.columns, 0, values, 0, values.length);
    return values;
  }

  @Override
  public long @Nullable [] insert(Table table, long key) {
    Row row = table.findOrAdd(key);
    willRead(row);
    return row.present ? null : buffer(table, row, true);
  }

  @Override
  public boolean delete(Table table, long key) {
    Row row = table.find(key, this);
    if (row == null || !row.present) {
      return false;
    }
    buffer(table, row, false);
    return true;
  }

  private long[] buffer(Table table, Row row, boolean present) {
    long[] values = new long[table.width];
    writes = new Write(row, values, present, table.hint(row.key), writes);
    return values;
  }

  @Override
  public void then(int step, Table table, long key, long carried) {
    Child child = new Child(transaction, step, table, key, carried, children);
    children = child;
    Tasks.enqueue(timestamp + 1, table.hint(key), child);
  }

  boolean isComplete() {
    for (Child child = children; child != null; child = child.sibling) {
      if (child.log == null || !child.log.isComplete()) {
        return false;
      }
    }
    return true;
  }

  boolean isValid() {
    for (Read read = reads; read != null; read = read.next) {
      if (read.source.version() != read.version) {
        return false;
      }
    }
    for (Child child = children; child != null; child = child.sibling) {
      if (child.log == null || !child.log.isValid()) {
        return false;
      }
    }
    return true;
  }

  void applyWrites(long when, boolean taskPerWrite) {
    for (Write write = writes; write != null; write = write.next) {
      if (taskPerWrite) {
        Tasks.enqueue(when, write.hint, write);
      } else {
        write.accept(when);
      }
    }
    for (Child child = children; child != null; child = child.sibling) {
      if (child.log != null) {
        child.log.applyWrites(when, taskPerWrite);
      }
    }
  }

  private record Read(Versioned source, int version, @Nullable Read next) {}

  private static final class Write implements LongConsumer {
    private final Row row;
    private final long[] values;
    private final boolean present;
    private final long hint;
    private final @Nullable Write next;

    Write(Row row, long[] values, boolean present, long hint, @Nullable Write next) {
      this.row = row;
      this.values = values;
      this.present = present;
      this.hint = hint;
      this.next = next;
    }

    @Override
    public void accept(long now) {
      row.install(values, values.length, present);
    }
  }

  /** Padded, because siblings are allocated together and each stores its own log. */
  private static final class Child extends LinePadding implements LongConsumer {
    private final Transaction transaction;
    private final int step;
    private final Table table;
    private final long key;
    private final long carried;
    private final @Nullable Child sibling;
    private @Nullable StepLog log;

    Child(
        Transaction transaction,
        int step,
        Table table,
        long key,
        long carried,
        @Nullable Child sibling) {
      this.transaction = transaction;
      this.step = step;
      this.table = table;
      this.key = key;
      this.carried = carried;
      this.sibling = sibling;
    }

    @Override
    public void accept(long now) {
      StepLog own = new StepLog(transaction, now);
      transaction.step(own, step, table, key, carried);
      log = own;
    }
  }
}
