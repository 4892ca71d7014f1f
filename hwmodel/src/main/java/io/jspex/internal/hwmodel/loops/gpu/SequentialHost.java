package io.jspex.internal.hwmodel.loops.gpu;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.memory.MemorySystem;
import io.jspex.internal.hwmodel.memory.Mesh;
import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import io.jspex.internal.hwmodel.stats.Counters;

/** Times the committed iterations on a second copy of the host's core, with caches of its own. */
final class SequentialHost {
  private final MemorySystem memory;
  private final int allocationCycles;

  SequentialHost(Chip chip) {
    Counters unseen = new Counters(false);
    Mesh mesh = new Mesh(chip.settings, chip.topology, unseen);
    memory = new MemorySystem(chip.settings, chip.topology, mesh, unseen);
    allocationCycles = chip.allocationCycles;
  }

  long cyclesOf(Trace trace) {
    long cycles = trace.instructions + (long) trace.allocations * allocationCycles;
    for (int step = 0; step < trace.steps(); step++) {
      if (trace.site(step) != Trace.END) {
        cycles += stallOf(trace.address(step), trace.size(step), trace.isStore(step));
      }
    }
    return cycles;
  }

  private int stallOf(long address, int size, boolean write) {
    AccessKind kind = write ? AccessKind.WRITE : AccessKind.READ;
    return Chip.stallOf(memory.access(0, memory.lineOf(address), size, write, kind));
  }

  /** The code between loops would have warmed these caches too. */
  OpSink watching(OpSink core) {
    return new OpSink() {
      @Override
      public void execute(int instructions) {
        core.execute(instructions);
      }

      @Override
      public void access(long address, int size, boolean write, int site) {
        stallOf(address, size, write);
        core.access(address, size, write, site);
      }

      @Override
      public long allocate(long bytes) {
        return core.allocate(bytes);
      }

      @Override
      public void enqueue(TaskDescriptor child) {
        core.enqueue(child);
      }

      @Override
      public void unmodelledCall(int site) {
        core.unmodelledCall(site);
      }
    };
  }
}
