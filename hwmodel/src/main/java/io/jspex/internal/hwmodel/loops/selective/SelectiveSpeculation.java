package io.jspex.internal.hwmodel.loops.selective;

import io.jspex.internal.hwmodel.loops.LoopFindings;
import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.loops.LoopScheme;
import io.jspex.internal.hwmodel.machine.Chip;

/**
 * Selective speculation: an iteration guesses the value that it will carry, and launches its
 * successor, at the point where a profile says that the overlap is worth most after the cost of
 * failures. A later point knows more of the path, and overlaps less.
 *
 * <p>From "An Efficient Speculative Execution Scheme for Loops", Ishikawa and Yamana. Our choices:
 *
 * <ul>
 *   <li>The profile is the first stretch of each execution of a loop, which runs serially.
 *   <li>An iteration that passes no active point launches when it has defined every variable that
 *       the filter has kept, or else at its end.
 *   <li>Guesses are checked by value, at the store or else at the iteration's end. All else is
 *       forwarded, and checked by element.
 *   <li>A failure squashes all later iterations, and costs H once. Checks come one at a time.
 *   <li>If no point promises a gain, none is active.
 * </ul>
 */
public final class SelectiveSpeculation implements LoopScheme {
  private final Chip chip;
  private final LaunchCounters counters;
  private final SerialCore serial;
  private final LaunchRing ring;
  private final PlanTables tables = new PlanTables();
  private final int profileIterations;
  private long executions;
  private long tooShort;

  public SelectiveSpeculation(Chip chip) {
    this.chip = chip;
    counters = new LaunchCounters(chip.counters);
    serial = new SerialCore(chip);
    profileIterations = chip.settings.integer("selective.profile_iterations");
    ring =
        chip.settings.integer("selective.batch") == 0
            ? new LaunchRing(chip, counters, 0)
            : new BatchRace(chip, counters, serial);
  }

  @Override
  public void run(LoopRun run) {
    LaunchPlan plan = new LaunchPlan(profile(run), chip.settings);
    tables.add(++executions, run.loop.mayExit(), plan);
    if (run.isOver()) {
      tooShort++;
    } else {
      ring.execute(run, plan);
    }
  }

  private LaunchProfile profile(LoopRun run) {
    LaunchProfile profile = new LaunchProfile(chip.topology.cores());
    long start = chip.clock.now();
    serial.profile = profile;
    while (!run.isOver() && profile.iterations < profileIterations) {
      serial.start(run, run.oldest(), 0);
      while (!serial.hasEnded()) {
        chip.clock.fireNext();
      }
      serial.commit(run);
      profile.endIteration();
    }
    serial.profile = null;
    counters.profiled.add(profile.iterations);
    counters.profileCycles.add(chip.clock.now() - start);
    return profile;
  }

  @Override
  public void finish(LoopFindings findings) {
    tables.addTo(findings);
    if (tooShort > 0) {
      findings
          .notes()
          .add(
              tooShort
                  + " of "
                  + executions
                  + " loops ended within selective.profile_iterations, and so ran serially");
    }
  }
}
