package io.jspex.internal.hwmodel.threads;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;

/**
 * Blocking cores that run threads, at one instruction a cycle. Code outside speculation takes
 * effect at once, and adds its time to how far its thread is ahead of the clock.
 */
public final class Multiprocessor {
  public final Chip chip;
  public final CoreTimes times;
  public final Scheduler scheduler;

  private boolean counting = true;

  public Multiprocessor(Chip chip) {
    this.chip = chip;
    times = new CoreTimes(chip);
    scheduler = new Scheduler(chip, times);
  }

  public void execute(ModelThread thread, int instructions) {
    chip.instructions.add(instructions);
    chip.committedInstructions.add(instructions);
    thread.ahead += instructions;
  }

  public void stall(ModelThread thread, long cycles) {
    thread.ahead += cycles;
  }

  public void access(ModelThread thread, long address, int size, boolean write, int site) {
    AccessKind kind = write ? AccessKind.WRITE : AccessKind.READ;
    thread.ahead += stallFor(thread.core, address, size, write, kind, site);
  }

  /** Counts a program's access, performs it on the caches, and returns the cycles that it adds. */
  public int stallFor(int core, long address, int size, boolean write, AccessKind kind, int site) {
    chip.counters.chargeTo(site);
    chip.accesses.increment();
    int latency = chip.memory.access(core, chip.memory.lineOf(address), size, write, kind);
    chip.counters.chargeTo(Counters.NO_SITE);
    return Chip.stallOf(latency);
  }

  /** Returns the address of the new object. */
  public long allocate(ModelThread thread, long bytes) {
    chip.allocations.increment();
    thread.ahead += chip.allocationCycles;
    return chip.addresses.allocate(thread.core, bytes);
  }

  /** Adds one to a counter, and to its count at a site. */
  public void count(Counter counter, int site) {
    chip.counters.chargeTo(site);
    counter.increment();
    chip.counters.chargeTo(Counters.NO_SITE);
  }

  public boolean isCounting() {
    return counting;
  }

  /** Brings the counters up to the clock, and then lets them go on, or stops them. */
  public void setCounting(boolean on) {
    times.settle();
    counting = on;
    chip.counters.setCounting(on);
  }
}
