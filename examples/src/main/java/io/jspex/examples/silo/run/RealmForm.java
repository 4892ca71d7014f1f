package io.jspex.examples.silo.run;

import io.jspex.Tasks;
import java.util.List;

/**
 * The Single and Multi ports of "Nexion: Enabling Concurrency on Architectures for Ordered
 * Parallelism" (Durfee, 2022). Steps are tasks that log versions and buffer writes, and a later
 * task commits. The transactions of one realm have disjoint ranges of timestamps.
 */
public final class RealmForm {
  /** Each retry means that another transaction committed, so they all fit in this. */
  static final long RANGE = 1L << 32;

  private RealmForm() {}

  /** With {@code taskPerWrite}, no transaction may touch what another realm writes. */
  public static void run(List<Transaction> transactions, int realms, boolean taskPerWrite) {
    Tasks.run(
        () -> {
          long[] nextStart = new long[realms];
          for (Transaction transaction : transactions) {
            int realm = transaction.shard % realms;
            long start = nextStart[realm];
            nextStart[realm] += RANGE;
            Tasks.inRealm(realm, () -> Attempt.enqueue(start, transaction, taskPerWrite));
          }
        });
  }
}
