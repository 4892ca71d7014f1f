package io.jspex.internal.hwmodel.limits;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.machine.Machine;
import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The limit study of section 2.2 and Table 1 of "A Scalable Architecture for Ordered Parallelism",
 * Jeffrey, Subramanian, Yan, Emer and Sanchez, 2015. It runs the tasks one at a time, and works out
 * when each could have run with unbounded cores, one instruction a step, and only true dependences.
 *
 * <p>Choices that the paper leaves open; {@code docs/limits.md} gives the reasons.
 *
 * <ul>
 *   <li>Equal timestamps run as they were enqueued, and realms are merged by timestamp.
 *   <li>A task starts when its parent, and the last writer of each byte that it reads, have
 *       finished. One further schedule, which the paper lacks, forwards each store and enqueue.
 *   <li>A window of T holds T tasks: a task waits for all that are T or more places before it.
 *   <li>In ideal TLS the priority queue is one datum, which every iteration reads and each that
 *       enqueues writes. Dequeues are free and hold nobody up.
 *   <li>Regions follow one another, and measured serial code lengthens every schedule.
 * </ul>
 */
public final class LimitsMachine implements Machine {
  private final Chip chip;
  private final LimitCounters counters;
  private final OpSink sink = new Sink();

  /** Null outside {@link #runTasks}, where ops are those of serial code. */
  private @Nullable Region region;

  public LimitsMachine(Chip chip) {
    this.chip = chip;
    counters = new LimitCounters(chip);
  }

  @Override
  public void runTasks(List<? extends TaskDescriptor> roots, Monitor monitor) {
    Region tasks = new Region(counters);
    for (TaskDescriptor root : roots) {
      tasks.addRoot(root);
    }
    roots.clear();
    region = tasks;
    try {
      boolean goOn = true;
      while (goOn && tasks.waiting() > 0) {
        boolean returned = tasks.beginTask().runIrrevocably(sink);
        tasks.endTask();
        goOn = returned && monitor.keepRunning(chip.committedTasks.value(), tasks.waiting());
      }
    } finally {
      tasks.close();
      region = null;
    }
  }

  @Override
  public OpSink beginSerial() {
    return sink;
  }

  @Override
  public void endSerial() {}

  @Override
  public void settle() {
    Region tasks = region;
    if (tasks != null) {
      tasks.close();
    }
  }

  private final class Sink implements OpSink {
    @Override
    public void execute(int instructions) {
      // Only the progress bar reads the clock.
      chip.clock.advance(instructions);
      if (region == null) {
        counters.addSerial(instructions);
      } else {
        region.execute(instructions);
      }
    }

    @Override
    public void access(long address, int size, boolean write, int site) {
      chip.counters.chargeTo(site);
      chip.accesses.increment();
      chip.counters.chargeTo(Counters.NO_SITE);
      if (region != null) {
        region.access(address, size, write, site);
      }
    }

    @Override
    public long allocate(long bytes) {
      chip.allocations.increment();
      return chip.addresses.allocate(0, bytes);
    }

    @Override
    public void enqueue(TaskDescriptor child) {
      if (region == null) {
        throw new IllegalStateException("serial code has no task queue");
      }
      region.enqueue(child);
    }

    @Override
    public void unmodelledCall(int site) {
      chip.counters.chargeTo(site);
      chip.unmodelledCalls.increment();
      chip.counters.chargeTo(Counters.NO_SITE);
    }
  }
}
