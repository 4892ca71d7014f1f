package io.jspex.examples.silo.store;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.examples.threads.Team;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TableTest {
  @Test
  void agreesWithASortedSet() {
    Table table = new Table(0, 1, 0);
    TreeSet<Long> expected = new TreeSet<>();
    Random random = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      long key = random.nextInt(10_000);
      assertThat(table.contains(key)).isEqualTo(expected.contains(key));
      Long ceiling = expected.subSet(key, true, key + 20, true).ceiling(key);
      Row first = table.first(key, key + 20, null);
      assertThat(first == null ? null : Long.valueOf(first.key)).isEqualTo(ceiling);
      boolean present = random.nextInt(3) > 0;
      table.findOrAdd(key).present = present;
      if (present) {
        expected.add(key);
      } else {
        expected.remove(key);
      }
    }
    assertThat(table.rows().stream().map(row -> row.key).toList())
        .isEqualTo(expected.stream().toList());
  }

  @Test
  @Timeout(60)
  void threadsThatAddNeighbouringKeysLoseNone() {
    Table table = new Table(0, 1, 0);
    int keys = 100_000;
    Team.measure(
        "test",
        4,
        worker -> {
          SharedCursor cursor = new SharedCursor();
          for (long key = worker.index(); key < keys; key += 4) {
            cursor.findOrAdd(table, key);
            requireNonNull(cursor.find(table, key)).present = true;
          }
        });
    assertThat(table.rows().stream().mapToLong(row -> row.key).toArray())
        .isEqualTo(LongStream.range(0, keys).toArray());
  }
}
