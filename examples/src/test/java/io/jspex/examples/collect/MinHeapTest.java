package io.jspex.examples.collect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MinHeapTest {
  @Test
  void alwaysGivesUpTheLowestKeyWithItsValue() {
    Random random = new Random(1);
    MinHeap heap = new MinHeap();
    PriorityQueue<Integer> oracle = new PriorityQueue<>();
    for (int step = 0; step < 10_000 || !oracle.isEmpty(); step++) {
      if (step < 10_000 && (oracle.isEmpty() || random.nextInt(3) > 0)) {
        int key = random.nextInt(500);
        heap.add(key, -key);
        oracle.add(key);
      } else {
        int lowest = oracle.remove();
        assertThat(heap.minKey()).isEqualTo(lowest);
        assertThat(heap.removeMin()).isEqualTo(-lowest);
      }
      assertThat(heap.isEmpty()).isEqualTo(oracle.isEmpty());
    }
  }
}
