package io.jspex.internal.hwmodel.loops.gpu;

import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.LoopFindings;
import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.ops.Mark;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import org.jspecify.annotations.Nullable;

/**
 * Irregular loops on a GPU, ordered by tags. Thread t of n takes iterations t, t + n and so on.
 * Each polls until the earlier ones that it depends on have set their tags, then writes in place
 * and sets its own. With deferral, a blocked iteration is queued and its thread goes on.
 *
 * <p>From "Value Prediction and Speculative Execution on GPU", Liu, Eisenbeis and Gaudiot, 2010,
 * which calls this speculation, though nothing is ever undone. Our choices:
 *
 * <ul>
 *   <li>The loop's declarations stand for the index array. A dependence that they omit is an error.
 *   <li>A writer waits for all earlier readers and for the last writer, so the index need be no
 *       permutation. Inverting it is counted apart.
 *   <li>Lanes that poll yield to those of their warp that can run.
 *   <li>Iterations run in the loop's order, and {@link TagWarps} then gives them their times.
 * </ul>
 */
public final class GpuTags extends GpuScheme {
  private final Lane lane;
  private final TagWarps warps;
  private final Declarations declarations = new Declarations();
  private final UndeclaredCheck check = new UndeclaredCheck(declarations);
  private final Counter undeclared;
  private final Counter inversionCycles;
  private @Nullable Attempt irrevocable;
  private boolean endedEarly;

  public GpuTags(Chip chip) {
    super(chip);
    lane = new Lane(chip);
    warps = new TagWarps(gpu);
    undeclared = chip.counters.counter("aborts.undeclared");
    inversionCycles = chip.counters.counter("gpu_tags.inversion_cycles");
  }

  @Override
  public void run(LoopRun run) {
    TagWarps.Source source = job -> !run.isOver() && runOldest(run, job);
    while (!run.isOver()) {
      gpu.launch();
      gpu.spend(gpu.executeCycles, warps.launch(run.oldest(), source));
      declarations.clear();
      check.clear();
      Attempt alone = irrevocable;
      irrevocable = null;
      if (alone != null) {
        gpu.runAlone(run, alone);
      }
    }
    gpu.endLoop();
  }

  private boolean runOldest(LoopRun run, Job job) {
    Attempt attempt = run.start(run.oldest());
    lane.start(attempt);
    declarations.beginIteration();
    boolean declaring = true;
    int prologue = 0;
    long prologueInstructions = 0;
    while (lane.advance(Lane.UNLIMITED)) {
      if (attempt.op() == Op.STORE) {
        attempt.store();
      } else if (attempt.op() == Op.LOAD) {
        attempt.beginLoad();
        attempt.endLoad();
      } else {
        Mark mark = attempt.iteration().mark();
        declaring &= mark != Mark.DECLARED;
        if (declaring && (mark == Mark.WILL_READ || mark == Mark.WILL_WRITE)) {
          declarations.declare(attempt.address(), attempt.size(), mark == Mark.WILL_WRITE);
          prologue = lane.trace.steps();
          prologueInstructions = attempt.instructions();
        }
      }
    }
    if (attempt.op() == Op.IRREVOCABLE) {
      irrevocable = attempt;
      return false;
    } else if (!check.passes(run, lane, prologue)) {
      run.abort(attempt, undeclared, Counters.NO_SITE);
      return false;
    }
    endedEarly |= attempt.op() == Op.THROW && attempt.number() + 1 < run.loop.count();
    job.trace.copy(lane.trace);
    declarations.resolve(job);
    inversionCycles.add(prologueInstructions + job.awaited.size());
    gpu.commit(run, lane);
    return true;
  }

  @Override
  public void finish(LoopFindings findings) {
    gpu.finish(findings);
    if (endedEarly) {
      findings
          .notes()
          .add(
              "A loop ended early. Tags cannot undo writes, so it was timed as if its end had been"
                  + " known in advance.");
    }
  }
}
