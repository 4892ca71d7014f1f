package io.jspex.examples.silo.run;

import io.jspex.Tasks;
import java.util.function.LongConsumer;

/** The task that begins one try at a transaction in a realm, and enqueues the one that ends it. */
final class Attempt implements LongConsumer {
  /** Above the depth of any step. */
  private static final long COMMIT_OFFSET = 32;

  private final Transaction transaction;
  private final boolean taskPerWrite;

  private Attempt(Transaction transaction, boolean taskPerWrite) {
    this.transaction = transaction;
    this.taskPerWrite = taskPerWrite;
  }

  static void enqueue(long timestamp, Transaction transaction, boolean taskPerWrite) {
    Tasks.enqueue(timestamp, transaction.hint(), new Attempt(transaction, taskPerWrite));
  }

  @Override
  public void accept(long now) {
    StepLog log = new StepLog(transaction, now);
    transaction.begin(log);
    Tasks.enqueue(now + COMMIT_OFFSET, transaction.hint(), new Commit(log));
  }

  private final class Commit implements LongConsumer {
    private final StepLog log;

    Commit(StepLog log) {
      this.log = log;
    }

    @Override
    public void accept(long now) {
      // Only speculation gets here before a step, which then aborts this task.
      if (!log.isComplete()) {
        return;
      }
      if (log.isValid()) {
        log.applyWrites(now + 1, taskPerWrite);
      } else {
        transaction.prepareRetry();
        enqueue(now + 1, transaction, taskPerWrite);
      }
    }
  }
}
