package io.jspex.examples.silo.run;

import io.jspex.Tasks;
import io.jspex.examples.silo.store.Table;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Each step is a task that writes in place, after "A Scalable Architecture for Ordered Parallelism"
 * (Jeffrey, Subramanian, Yan, Emer and Sanchez, 2015). Disjoint ranges of timestamps make
 * transactions atomic. A step's timestamp within the range is its depth.
 */
public final class OrderedForm {
  /** Above the depth of any step. */
  private static final long RANGE = 32;

  private OrderedForm() {}

  public static void run(List<Transaction> transactions) {
    Tasks.run(
        () -> {
          for (Transaction transaction : transactions) {
            long start = transaction.id * RANGE;
            Tasks.enqueue(start, transaction.hint(), new Step(start, transaction, 0, null, 0, 0));
          }
        });
  }

  /** Not a lambda, which the simulator cannot keep when it runs the enqueuing task again. */
  private static final class Step extends InPlaceSession implements LongConsumer {
    private final long timestamp;
    private final Transaction transaction;
    private final int step;
    private final @Nullable Table table;
    private final long key;
    private final long carried;

    /** The first step has no table. */
    Step(
        long timestamp,
        Transaction transaction,
        int step,
        @Nullable Table table,
        long key,
        long carried) {
      this.timestamp = timestamp;
      this.transaction = transaction;
      this.step = step;
      this.table = table;
      this.key = key;
      this.carried = carried;
    }

    @Override
    public void accept(long now) {
      if (table == null) {
        transaction.begin(this);
      } else {
        transaction.step(this, step, table, key, carried);
      }
    }

    @Override
    public void then(int step, Table table, long key, long carried) {
      long next = timestamp + 1;
      Tasks.enqueue(next, table.hint(key), new Step(next, transaction, step, table, key, carried));
    }
  }
}
