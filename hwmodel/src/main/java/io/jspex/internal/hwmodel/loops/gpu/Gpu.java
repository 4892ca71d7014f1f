package io.jspex.internal.hwmodel.loops.gpu;

import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.LoopFindings;
import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;

/**
 * What the schemes share: the device, the books and the baselines. The chip is the host, so every
 * counter of cycles is in the host's clock; only {@link WarpCost}s are in the GPU's.
 */
final class Gpu {
  final Chip chip;
  final Device device;
  final Lockstep lockstep;
  final SequentialHost sequentialHost;

  // These six add up to loop_cycles.
  final Counter launchCycles;
  final Counter executeCycles;
  final Counter checkCycles;
  final Counter commitCycles;
  final Counter recoverCycles;
  final Counter hostCycles;

  final Counter launches;
  final long cyclesToLaunch;

  private final Transfers transfers;
  private final WarpCost scratch;
  private final long leastRunaway;
  private final Counter segments;
  private final Counter warpInstructions;
  private final Counter laneInstructions;
  private final Counter sequentialCycles;
  private final Counter singleThreadCycles;
  private long longestCommitted;
  private long aloneCycles;

  Gpu(Chip chip) {
    this.chip = chip;
    Counters counters = chip.counters;
    device = new Device(chip.settings);
    lockstep = new Lockstep(device);
    sequentialHost = new SequentialHost(chip);
    transfers = new Transfers(counters, device);
    scratch = new WarpCost(device);
    cyclesToLaunch = chip.settings.integer("gpu.launch_cycles");
    leastRunaway = chip.settings.integer("gpu.runaway_instructions");
    launchCycles = counters.counter("gpu.cycles.launch");
    executeCycles = counters.counter("gpu.cycles.execute");
    checkCycles = counters.counter("gpu.cycles.check");
    commitCycles = counters.counter("gpu.cycles.commit");
    recoverCycles = counters.counter("gpu.cycles.recover");
    hostCycles = counters.counter("gpu.cycles.host");
    launches = counters.counter("gpu.launches");
    segments = counters.counter("gpu.segments");
    warpInstructions = counters.counter("gpu.warp_instructions");
    laneInstructions = counters.counter("gpu.lane_instructions");
    sequentialCycles = counters.counter("gpu.sequential_cycles");
    singleThreadCycles = counters.counter("gpu.single_thread_cycles");
  }

  int cores() {
    return device.multiprocessors * device.lanes;
  }

  /** The instructions after which a thread that may have seen wrong values is given up. */
  long runawayLimit() {
    return Longs.max(leastRunaway, 2 * longestCommitted);
  }

  void launch() {
    launches.increment();
    spend(launchCycles, cyclesToLaunch);
  }

  /** Lets so many of the GPU's cycles pass. */
  void spend(Counter phase, long cycles) {
    phase.add(device.toHost(cycles));
    chip.clock.advance(device.toHost(cycles));
  }

  /** Counts work that the GPU does, as opposed to a baseline's. */
  void count(WarpCost cost) {
    segments.add(cost.segments);
    warpInstructions.add(cost.warpInstructions);
    laneInstructions.add(cost.laneInstructions);
  }

  /** The lane's attempt, ready to meet its fate: each instruction has taken one core one cycle. */
  Attempt booked(Lane lane) {
    Attempt attempt = lane.attempt();
    attempt.cycles = lane.trace.instructions * device.hostMhz / device.mhz;
    return attempt;
  }

  void commit(LoopRun run, Lane lane) {
    Trace trace = lane.trace;
    longestCommitted = Longs.max(longestCommitted, trace.instructions);
    sequentialCycles.add(sequentialHost.cyclesOf(trace));
    aloneCycles += lockstep.alone(trace, scratch);
    transfers.add(trace);
    run.commit(booked(lane));
  }

  /** Gives the host an iteration that cannot be undone. */
  void runAlone(LoopRun run, Attempt irrevocable) {
    long start = chip.clock.now();
    run.runAlone(irrevocable, 0);
    bookOnHost(chip.clock.now() - start);
  }

  void runOnHost(LoopRun run) {
    long start = chip.clock.now();
    while (!run.isOver()) {
      run.runSerially(0);
    }
    bookOnHost(chip.clock.now() - start);
  }

  private void bookOnHost(long cycles) {
    hostCycles.add(cycles);
    sequentialCycles.add(cycles);
    singleThreadCycles.add(cycles);
  }

  void endLoop() {
    singleThreadCycles.add(device.toHost(cyclesToLaunch + aloneCycles));
    aloneCycles = 0;
    longestCommitted = 0;
    transfers.endLoop();
  }

  long loopCycles() {
    return launchCycles.value()
        + executeCycles.value()
        + checkCycles.value()
        + commitCycles.value()
        + recoverCycles.value()
        + hostCycles.value();
  }

  void finish(LoopFindings findings) {
    long transferCycles =
        Device.scaleUp(
            transfers.bytes(), device.hostMhz, chip.settings.integer("gpu.link_mb_per_s"));
    findings.figures().put("gpu.transfer.cycles", transferCycles);
    long sequential = sequentialCycles.value();
    putRatio(findings, "gpu.speedup", sequential, loopCycles());
    putRatio(findings, "gpu.speedup_with_transfers", sequential, loopCycles() + transferCycles);
    putRatio(findings, "gpu.speedup_over_single_thread", singleThreadCycles.value(), loopCycles());
    putRatio(
        findings,
        "gpu.active_lanes",
        laneInstructions.value(),
        warpInstructions.value() * device.warpSize);
  }

  /** Leaves out one that is undefined. */
  static void putRatio(LoopFindings findings, String name, long part, long whole) {
    if (whole > 0) {
      findings.figures().put(name, (double) part / (double) whole);
    }
  }
}
