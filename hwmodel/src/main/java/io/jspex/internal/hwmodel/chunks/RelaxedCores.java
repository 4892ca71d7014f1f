package io.jspex.internal.hwmodel.chunks;

import com.carrotsearch.hppc.LongArrayDeque;
import io.jspex.internal.hwmodel.threads.ModelThread;
import io.jspex.internal.hwmodel.threads.Multiprocessor;
import java.util.Arrays;

/**
 * The baseline that implicit transactions hope to match: cores with the same window and queues,
 * whose accesses overlap freely until the thread synchronises. A load keeps its place in the window
 * until it is done; a store only keeps its place in the store queue. This times a weak memory
 * model, but the values that a program sees stay sequentially consistent.
 */
public final class RelaxedCores {
  /** Accesses in flight. They leave in order. */
  private static final class Queue {
    final LongArrayDeque doneAt = new LongArrayDeque();

    /** Of a load, its place among the core's instructions. */
    final LongArrayDeque places = new LongArrayDeque();

    long removeFirst() {
      places.removeFirst();
      return doneAt.removeFirst();
    }
  }

  private static final class Core {
    final Queue loads = new Queue();
    final Queue stores = new Queue();
    final Fills fills;
    long instructions;

    Core(Fills fills) {
      this.fills = fills;
    }
  }

  private final Multiprocessor machine;
  private final ChunkSettings settings;
  private final Core[] cores;

  public RelaxedCores(Multiprocessor machine) {
    this.machine = machine;
    settings = ChunkSettings.of(machine.chip.settings);
    cores = new Core[machine.chip.topology.cores()];
    Arrays.setAll(cores, core -> new Core(new Fills(machine.chip, core)));
  }

  public void execute(ModelThread thread, int instructions) {
    Core core = cores[thread.core()];
    Queue loads = core.loads;
    int left = instructions;
    while (!loads.places.isEmpty()
        && loads.places.getFirst() + settings.window() <= core.instructions + left) {
      int before = (int) (loads.places.getFirst() + settings.window() - 1 - core.instructions);
      issue(thread, core, before);
      left -= before;
      waitUntil(thread, loads.removeFirst());
    }
    issue(thread, core, left);
  }

  private void issue(ModelThread thread, Core core, int instructions) {
    machine.execute(thread, instructions);
    core.instructions += instructions;
  }

  /** After its instruction has been counted. */
  public void access(ModelThread thread, long address, int size, boolean write, int site) {
    Core core = cores[thread.core()];
    Queue queue = write ? core.stores : core.loads;
    if (queue.doneAt.size() == (write ? settings.storeQueue() : settings.loadQueue())) {
      waitUntil(thread, queue.removeFirst());
    }
    machine.count(machine.chip.accesses, site);
    queue.doneAt.addLast(core.fills.access(address, size, write, site, timeOf(thread) - 1));
    queue.places.addLast(core.instructions);
  }

  /** Waits for every access in flight. */
  public void drain(ModelThread thread) {
    Core core = cores[thread.core()];
    drain(thread, core.loads);
    drain(thread, core.stores);
  }

  private void drain(ModelThread thread, Queue queue) {
    while (!queue.doneAt.isEmpty()) {
      waitUntil(thread, queue.removeFirst());
    }
  }

  private long timeOf(ModelThread thread) {
    return machine.chip.clock.now() + thread.ahead();
  }

  private void waitUntil(ModelThread thread, long cycle) {
    long cycles = cycle - timeOf(thread);
    if (cycles > 0) {
      machine.stall(thread, cycles);
    }
  }
}
