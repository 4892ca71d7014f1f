package io.jspex.internal.hwmodel.loops.gpu;

import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.LoopFindings;
import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.SharingLog;

/**
 * Software speculation on a GPU. Each launch runs a window of iterations, one to a thread, with
 * buffered writes. A warp forwards values among its lanes and checks them at each write; warps are
 * checked against each other afterwards. The threads below the first violation commit in parallel,
 * and the window slides on to it.
 *
 * <p>From "GPU-TLS: An Efficient Runtime for Speculative Loop Parallelization on GPUs", Zhang, Han
 * and Wang, 2013, with its rivals: direct update, in-order commit and serial commit. Our choices:
 *
 * <ul>
 *   <li>Barriers part the phases, and the tables, which have no collisions, are reset each launch.
 *   <li>The cut is at the violating thread, not at its warp. Lanes from there up stop; other warps
 *       run on.
 *   <li>A runaway thread other than the first cuts the window, and later warps do not start.
 *   <li>The rivals do not forward. Direct update fails on any dependence in the window, and undoes
 *       the discarded threads' writes in parallel.
 * </ul>
 */
public final class GpuTls extends GpuScheme {
  private static final double FEW_LANES = 0.5;

  private final boolean inPlace;
  private final boolean inOrder;
  private final boolean commitsSerially;
  private final Window window;
  private final WarpRunner runner;
  private final LateChecks checks;
  private final WindowTiming timing;
  private final Phase execution;
  private final Counter squashes;
  private final Counter peakMetadata;
  private final Counter committed;

  public GpuTls(Chip chip) {
    super(chip);
    String protocol = chip.settings.choice("gpu_tls.protocol");
    inPlace = protocol.equals("direct-update");
    inOrder = protocol.equals("in-order");
    commitsSerially = inOrder || chip.settings.choice("gpu_tls.commit").equals("serial");
    window = new Window(chip, chip.settings.integer("gpu_tls.window"), inPlace);
    runner = new WarpRunner(gpu, window, protocol);
    checks = new LateChecks(gpu, window);
    timing = new WindowTiming(gpu, window);
    execution = new Phase(gpu.device, gpu.device.residentWarps);
    squashes = chip.counters.counter("aborts.squash");
    peakMetadata = chip.counters.counter("gpu_tls.peak_metadata_bytes");
    committed = chip.counters.counter("gpu_tls.committed");
  }

  @Override
  public void run(LoopRun run) {
    runner.beginLoop();
    while (!run.isOver()) {
      gpu.launch();
      execute(run);
      check();
      settle(run);
    }
    gpu.endLoop();
  }

  /** Memory does not change in this phase, so the warps can run one after another. */
  private void execute(LoopRun run) {
    window.reset();
    long left = run.loop.count() - run.oldest();
    int threads = left < window.lanes.length ? (int) left : window.lanes.length;
    long metadata = 0;
    boolean ranAway = false;
    while (window.size < threads && !ranAway) {
      int first = window.size;
      window.size = first + gpu.device.warpSize < threads ? first + gpu.device.warpSize : threads;
      for (int thread = first; thread < window.size; thread++) {
        window.lanes[thread].start(run.start(run.oldest() + thread));
        window.logged[thread].elementsCount = 0;
      }
      WarpCost cost = runner.run(first, window.size);
      gpu.count(cost);
      execution.add(cost);
      for (int thread = first; thread < window.size; thread++) {
        ranAway |= window.lanes[thread].ranAway();
        metadata += (long) window.attempt(thread).writes.size() * Window.WRITE_BYTES;
        metadata +=
            inPlace || inOrder ? 0 : (long) window.logged[thread].size() * Window.READ_BYTES;
      }
    }
    peakMetadata.add(Longs.max(0, metadata + window.tableBytes() - peakMetadata.value()));
    gpu.spend(gpu.executeCycles, execution.end());
  }

  private void check() {
    if (inPlace) {
      // It has paid for its checks at each access.
      checks.anyDependence();
      return;
    } else if (inOrder) {
      checks.byLoadVector();
    } else {
      checks.acrossWarps();
    }
    gpu.spend(gpu.checkCycles, timing.check(!inOrder));
  }

  private void settle(LoopRun run) {
    int valid = window.cut < window.size ? window.cut : window.size;
    int good = 0;
    while (good < valid && window.attempt(good).op() == Op.FINISH) {
      good++;
    }
    boolean irrevocable = good < valid && window.attempt(good).op() == Op.IRREVOCABLE;
    good += good < valid && !irrevocable ? 1 : 0;
    if (inPlace) {
      gpu.spend(gpu.recoverCycles, timing.writeInParallel(good, window.size, false));
    } else if (commitsSerially) {
      gpu.spend(gpu.commitCycles, timing.writeSerially(good));
    } else {
      gpu.spend(gpu.commitCycles, timing.writeInParallel(0, good, true));
    }
    gpu.spend(gpu.recoverCycles, timing.reset());

    int next = 0;
    while (next < good && !run.isOver()) {
      gpu.commit(run, window.lanes[next++]);
    }
    committed.add(next);
    if (run.isOver()) {
      while (next < window.size) {
        run.abortAfterExit(gpu.booked(window.lanes[next++]));
      }
    } else if (irrevocable) {
      for (int thread = next + 1; thread < window.size; thread++) {
        run.abortToMakeWay(gpu.booked(window.lanes[thread]), window.attempt(next));
      }
      gpu.runAlone(run, gpu.booked(window.lanes[next]));
    } else {
      discardFromCut(run);
    }
  }

  private void discardFromCut(LoopRun run) {
    Counter cause = window.cause;
    if (cause == null || window.cut >= window.size) {
      return;
    }
    int site = Counters.NO_SITE;
    SharingLog.Tally blame = null;
    if (window.victim != Window.NOBODY) {
      Trace trace = window.traces[window.victim];
      int step = window.victimStep;
      site = trace.site(step);
      blame =
          run.blame(
              window.attempt(window.victim), trace.address(step), site, window.otherSite, true);
    }
    for (int thread = window.cut; thread < window.size; thread++) {
      Attempt attempt = gpu.booked(window.lanes[thread]);
      if (blame != null) {
        blame.addAbortedCycles(attempt.cycles);
      }
      run.abort(attempt, thread == window.cut ? cause : squashes, site);
    }
  }

  @Override
  public void finish(LoopFindings findings) {
    gpu.finish(findings);
    Gpu.putRatio(findings, "gpu_tls.committed_per_launch", committed.value(), gpu.launches.value());
    if (findings.figures().getOrDefault("gpu.active_lanes", 1).doubleValue() < FEW_LANES) {
      findings
          .notes()
          .add(
              "Most lanes were idle (gpu.active_lanes). Lanes meet only at accesses, so arithmetic"
                  + " that they share on the way to different accesses is charged for each path.");
    }
    if (runner.runaways.value() > 0) {
      findings
          .notes()
          .add(
              "Threads that passed gpu.runaway_instructions cut their windows (aborts.runaway)."
                  + " Raise it if iterations really are that long.");
    }
  }
}
