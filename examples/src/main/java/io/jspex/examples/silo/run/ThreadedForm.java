package io.jspex.examples.silo.run;

import io.jspex.examples.threads.Team;
import java.util.Comparator;
import java.util.List;

/** Shares the transactions among threads, each of which serves as few shards as it can. */
public final class ThreadedForm {
  private ThreadedForm() {}

  public static void run(String region, List<Transaction> transactions, int threads) {
    Transaction[] byShard =
        transactions.stream()
            .sorted(Comparator.comparingInt(transaction -> transaction.shard))
            .toArray(Transaction[]::new);
    Team.measure(
        region,
        threads,
        worker -> {
          LockingSession session = new LockingSession(byShard[0]);
          int end = worker.to(byShard.length);
          for (int i = worker.from(byShard.length); i < end; i++) {
            session.runUntilCommitted(byShard[i]);
          }
        });
  }
}
