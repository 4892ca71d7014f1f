package io.jspex.internal.hwmodel.machine;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.function.Consumer;

/** A blocking core that executes one instruction a cycle, outside speculation. */
public final class DirectCore implements OpSink {
  private final Chip chip;
  private final int core;
  private final Consumer<TaskDescriptor> children;

  public DirectCore(Chip chip, int core, Consumer<TaskDescriptor> children) {
    this.chip = chip;
    this.core = core;
    this.children = children;
  }

  /** For code that is not a task. */
  public static DirectCore withoutTasks(Chip chip) {
    return withoutTasks(chip, 0);
  }

  public static DirectCore withoutTasks(Chip chip, int core) {
    return new DirectCore(
        chip,
        core,
        child -> {
          throw new IllegalStateException("serial code has no task queue");
        });
  }

  @Override
  public void execute(int instructions) {
    chip.instructions.add(instructions);
    chip.committedInstructions.add(instructions);
    chip.clock.advance(instructions);
  }

  @Override
  public void access(long address, int size, boolean write, int site) {
    chip.counters.chargeTo(site);
    chip.accesses.increment();
    AccessKind kind = write ? AccessKind.WRITE : AccessKind.READ;
    int latency = chip.memory.access(core, chip.memory.lineOf(address), size, write, kind);
    chip.counters.chargeTo(Counters.NO_SITE);
    chip.clock.advance(Chip.stallOf(latency));
  }

  @Override
  public long allocate(long bytes) {
    chip.allocations.increment();
    chip.clock.advance(chip.allocationCycles);
    return chip.addresses.allocate(core, bytes);
  }

  @Override
  public void enqueue(TaskDescriptor child) {
    children.accept(child);
  }

  @Override
  public void unmodelledCall(int site) {
    chip.counters.chargeTo(site);
    chip.unmodelledCalls.increment();
    chip.counters.chargeTo(Counters.NO_SITE);
  }
}
