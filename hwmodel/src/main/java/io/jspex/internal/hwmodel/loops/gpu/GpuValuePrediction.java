package io.jspex.internal.hwmodel.loops.gpu;

import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.LoopFindings;
import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.machine.Chip;

/**
 * Value prediction on a GPU. Each stream of a loop has a thread block. In a round its master
 * prepares live-ins, then runs one step while speculative threads run the next on guesses, and then
 * verifies them, commits those that were right, and trains the predictors.
 *
 * <p>From "Value Prediction and Speculative Execution on GPU", Liu, Eisenbeis and Gaudiot, 2010.
 * Our choices:
 *
 * <ul>
 *   <li>Values are compared bit for bit, and predictors learn only verified values, in order.
 *   <li>A block is one warp. Its own carried value stays on the chip.
 *   <li>A master guesses a lagging neighbour's value; with a hybrid it uses the stride. It
 *       publishes its result before the speculative threads are verified, or neighbours would
 *       deadlock.
 *   <li>A thread that reads other data too early is a miss; its stores wait for earlier users.
 *   <li>A block that waits gives up its place, so coupled streams need not all be resident.
 *   <li>A loop without streams runs on the host.
 * </ul>
 */
public final class GpuValuePrediction extends GpuScheme {
  private final Prediction prediction;
  private final ValueCounters counters;
  private final Phase phase;

  public GpuValuePrediction(Chip chip) {
    super(chip);
    prediction = new Prediction(chip.settings);
    counters = new ValueCounters(chip.counters, prediction);
    int blocks = chip.settings.integer("gpu_values.resident_blocks");
    phase = new Phase(gpu.device, Math.min(blocks, gpu.device.residentWarps));
  }

  @Override
  public void run(LoopRun run) {
    long onHost = gpu.hostCycles.value();
    if (run.loop.streams() == 0) {
      counters.loopsWithoutStreams.increment();
      gpu.runOnHost(run);
    } else {
      StreamRounds rounds = new StreamRounds(gpu, prediction, counters, run, phase);
      while (!run.isOver()) {
        Attempt irrevocable = rounds.launch();
        if (irrevocable != null) {
          gpu.runAlone(run, irrevocable);
        }
      }
      gpu.endLoop();
    }
    counters.baselineCycles.add(gpu.hostCycles.value() - onHost);
  }

  @Override
  public void finish(LoopFindings findings) {
    gpu.finish(findings);
    counters.finish(findings, gpu);
    if (counters.loopsWithoutStreams.value() > 0) {
      findings
          .notes()
          .add(
              "Loops without streams ran in order on the host: this machine predicts only the"
                  + " values that Loops.streams carries.");
    }
  }
}
