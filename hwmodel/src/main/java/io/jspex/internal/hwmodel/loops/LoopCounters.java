package io.jspex.internal.hwmodel.loops;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Timeline;

/**
 * The counters that every scheme has. Core cycles that no attempt or serial code took are stalls.
 */
final class LoopCounters {
  final Counter loops;
  final Counter committed;
  final Counter aborted;
  final Counter irrevocable;
  final Counter committedCycles;
  final Counter abortedCycles;
  final Counter serialCycles;
  final Counter loopCycles;
  final Counter abortedInstructions;
  final Counter irrevocableAborts;
  final Counter emulationAborts;
  final Counter exitAborts;
  final Timeline.Events commits;
  final Timeline.Events aborts;

  LoopCounters(Chip chip, int cores) {
    Counters counters = chip.counters;
    loops = counters.counter("loops");
    committed = counters.counter("iterations.committed");
    aborted = counters.siteCounter("iterations.aborted");
    irrevocable = counters.siteCounter("iterations.irrevocable");
    committedCycles = counters.counter("core_cycles.committed");
    abortedCycles = counters.counter("core_cycles.aborted");
    serialCycles = counters.counter("serial_cycles");
    loopCycles = counters.counter("loop_cycles");
    abortedInstructions = counters.counter("instructions.aborted");
    irrevocableAborts = counters.counter("aborts.irrevocable");
    emulationAborts = counters.counter("aborts.emulation");
    exitAborts = counters.counter("aborts.exit");
    commits = chip.timeline.events("iterations.committed");
    aborts = chip.timeline.events("iterations.aborted");
    counters.derive("core_cycles", () -> cores * chip.clock.now());
    counters.derive(
        "core_cycles.stalled",
        () -> cores * chip.clock.now() - committedCycles.value() - abortedCycles.value());
  }
}
