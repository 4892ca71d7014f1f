package io.jspex.internal.hwmodel.swarm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TaskHeapTest {
  @Test
  void agreesWithAnUnorderedList() {
    Rig rig = new Rig();
    Random random = new Random(1);
    TaskHeap heap = new TaskHeap();
    List<QueuedTask> model = new ArrayList<>();
    Comparator<QueuedTask> order =
        Comparator.<QueuedTask>comparingLong(task -> task.timestamp)
            .thenComparingLong(task -> task.sequence);
    for (int step = 0; step < 6000; step++) {
      if (model.isEmpty() || random.nextInt(10) < (step < 3000 ? 6 : 3)) {
        model.add(new QueuedTask(rig.task(0), random.nextInt(40) - 20, step, rig.machine.tiles[0]));
        heap.add(model.get(model.size() - 1));
      } else {
        QueuedTask task = heap.get(random.nextBoolean() ? 0 : random.nextInt(model.size()));
        assertThat(model.remove(task)).isTrue();
        heap.remove(task);
      }
      assertThat(heap.size()).isEqualTo(model.size());
      assertThat(heap.earliest()).isSameAs(model.stream().min(order).orElse(null));
    }
  }
}
