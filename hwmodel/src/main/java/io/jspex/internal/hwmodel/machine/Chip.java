package io.jspex.internal.hwmodel.machine;

import io.jspex.internal.hwmodel.memory.AddressSpace;
import io.jspex.internal.hwmodel.memory.MemorySystem;
import io.jspex.internal.hwmodel.memory.Mesh;
import io.jspex.internal.hwmodel.memory.Topology;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.SharingLog;
import io.jspex.internal.hwmodel.stats.Timeline;
import io.jspex.internal.hwmodel.time.EventQueue;

/** The parts that every machine has. They keep their state from one region to the next. */
public final class Chip {
  public final Settings settings;
  public final Counters counters = new Counters();
  public final SharingLog sharing = new SharingLog();
  public final EventQueue clock = new EventQueue();
  public final Topology topology;
  public final Timeline timeline;
  public final Mesh mesh;
  public final MemorySystem memory;
  public final AddressSpace addresses;
  public final int allocationCycles;

  public final Counter instructions = counters.counter("instructions");
  public final Counter committedInstructions = counters.counter("instructions.committed");
  public final Counter committedTasks = counters.counter("tasks.committed");
  public final Counter abortedTasks = counters.siteCounter("tasks.aborted");
  public final Counter accesses = counters.siteCounter("accesses");
  public final Counter unmodelledCalls = counters.siteCounter("unmodelled.calls");
  public final Counter allocations = counters.counter("allocations");

  public Chip(Settings settings) {
    this.settings = settings;
    topology = Topology.of(settings);
    timeline =
        new Timeline(
            counters,
            topology.cores(),
            settings.integer("timeline.intervals"),
            settings.number("timeline.spans_from"));
    mesh = new Mesh(settings, topology, counters);
    memory = new MemorySystem(settings, topology, mesh, counters);
    addresses = new AddressSpace(topology.cores(), memory.lineSize());
    allocationCycles = settings.integer("allocation.cycles");
    counters.derive("cycles", clock::now);
  }

  /** The cycles that an access adds to the one that its instruction takes. */
  public static int stallOf(int latency) {
    return Math.max(0, latency - 1);
  }
}
