package io.jspex.examples.maps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LongMapTest {
  @ParameterizedTest
  @EnumSource(MapKind.class)
  void agreesWithTheJdk(MapKind kind) {
    LongMap<Integer> map = kind.newMap(2);
    Map<Long, Integer> expected = new HashMap<>();
    Random random = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      long key = random.nextInt(300) - 150;
      assertThat(map.get(key)).isEqualTo(expected.get(key));
      if (random.nextInt(3) == 0) {
        assertThat(map.remove(key)).isEqualTo(expected.remove(key) != null);
      } else if (expected.putIfAbsent(key, i) == null) {
        map.add(key, i);
      }
    }
    Map<Long, Integer> visited = new HashMap<>();
    map.forEach(visited::put);
    assertThat(visited).isEqualTo(expected).hasSize(map.countEntries());
  }

  @Test
  void theTreeStaysBalanced() {
    AvlMap<String> tree = new AvlMap<>();
    for (int key = 1; key < 1024; key++) {
      tree.add(key, "");
    }
    assertThat(tree.height()).isEqualTo(10);
    for (int key = 1; key < 1024; key++) {
      if (Integer.bitCount(key) != 1) {
        tree.remove(key);
      }
    }
    assertThat(tree.countEntries()).isEqualTo(10);
    assertThat(tree.height()).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({"FIXED, 8", "RESIZABLE, 16"})
  void onlyAResizableTableGrowsPastThreeQuarters(MapKind kind, int finalBuckets) {
    ChainedMap<String> table = kind.newHashTable(8);
    for (int key = 0; key < 6; key++) {
      table.add(key, "");
    }
    table.remove(0);
    table.add(6, "");
    assertThat(table.bucketCount()).isEqualTo(8);
    table.add(7, "");
    assertThat(table.bucketCount()).isEqualTo(finalBuckets);
  }
}
