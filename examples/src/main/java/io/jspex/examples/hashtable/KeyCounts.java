package io.jspex.examples.hashtable;

import static io.jspex.examples.command.WrongAnswerException.requireEqual;

import io.jspex.examples.command.Report;
import io.jspex.examples.maps.LongMap;
import io.jspex.examples.maps.MapKind;
import io.jspex.examples.threads.Checksum;
import io.jspex.examples.threads.Draws;
import io.jspex.examples.threads.Setup;
import io.jspex.examples.threads.Sync;
import io.jspex.examples.threads.Worker;
import io.jspex.examples.threads.Workload;

/** Counts N keys drawn from N values, so nearly two operations in three add an entry. */
final class KeyCounts implements Workload {
  private static final class Counter {
    int count;
  }

  private final int size;
  private final Sync sync;
  private final Draws keys;
  private final LongMap<Counter> counters;

  KeyCounts(Setup setup, MapKind kind, int buckets) {
    size = setup.size();
    sync = setup.sync();
    keys = new Draws(setup.seed(), "keys");
    counters = kind.newHashTable(buckets);
  }

  @Override
  public void work(Worker worker) {
    int end = worker.to(size);
    for (int i = worker.from(size); i < end; i++) {
      int key = keys.below(size, i);
      sync.run(() -> count(key));
    }
  }

  private void count(int key) {
    Counter counter = counters.get(key);
    if (counter == null) {
      counter = new Counter();
      counters.add(key, counter);
    }
    counter.count++;
  }

  @Override
  public void check() {
    int[] expected = new int[size];
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      if (expected[keys.below(size, i)]++ == 0) {
        distinct++;
      }
    }
    requireEqual(counters.countEntries(), distinct, "the number of entries");
    for (int key = 0; key < size; key++) {
      Counter counter = counters.get(key);
      requireEqual(counter == null ? 0 : counter.count, expected[key], "the count of key %d", key);
    }
  }

  @Override
  public void summarise(Report report) {
    Checksum counts = new Checksum();
    counters.forEach((key, counter) -> counts.add(key, counter.count));
    report.put("distinct", counters.countEntries());
    report.put("checksum", counts.value());
  }
}
