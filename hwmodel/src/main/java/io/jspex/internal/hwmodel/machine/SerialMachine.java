package io.jspex.internal.hwmodel.machine;

import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A machine without speculation. Tasks run on its first core by timestamp, and equal timestamps as
 * they were enqueued. The queue that orders them is free: it takes no time and no memory.
 */
public final class SerialMachine implements Machine {
  private static final int TASKS_BETWEEN_REPORTS = 256;

  private record Entry(TaskDescriptor task, long sequence) {}

  private final Chip chip;
  private final PriorityQueue<Entry> queue =
      new PriorityQueue<>(
          Comparator.<Entry>comparingLong(entry -> entry.task().timestamp())
              .thenComparingLong(Entry::sequence));
  private long enqueued;

  public SerialMachine(Chip chip) {
    this.chip = chip;
  }

  @Override
  public void runTasks(List<? extends TaskDescriptor> roots, Monitor monitor) {
    roots.forEach(this::enqueue);
    roots.clear();
    DirectCore core = new DirectCore(chip, 0, this::enqueue);
    boolean running = true;
    while (running && !queue.isEmpty()) {
      running = queue.remove().task().runIrrevocably(core);
      chip.committedTasks.increment();
      long committed = chip.committedTasks.value();
      if (committed % TASKS_BETWEEN_REPORTS == 0) {
        running &= monitor.keepRunning(committed, queue.size());
      }
    }
    queue.clear();
  }

  private void enqueue(TaskDescriptor task) {
    queue.add(new Entry(task, enqueued++));
  }

  @Override
  public OpSink beginSerial() {
    return DirectCore.withoutTasks(chip);
  }

  @Override
  public void endSerial() {}

  @Override
  public void settle() {}
}
