package io.jspex.internal.hwmodel.loops.gpu;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import org.jspecify.annotations.Nullable;

/**
 * The rounds of one loop's blocks. A round's guesses are fixed when it begins, so each of its steps
 * can be run when it is the loop's oldest iteration, while each block keeps its own time.
 */
final class StreamRounds {
  private final Gpu gpu;
  private final Prediction prediction;
  private final ValueCounters counters;
  private final LoopRun run;
  private final Carried carried;
  private final AccessTimes times;
  private final PackedStreams baseline;
  private final Phase phase;
  private final WarpCost scratch;
  private final Block[] blocks;
  private final ObjectArrayList<Block> launched = new ObjectArrayList<>();
  private final GuessingThread[] threads;

  StreamRounds(Gpu gpu, Prediction prediction, ValueCounters counters, LoopRun run, Phase phase) {
    this.gpu = gpu;
    this.prediction = prediction;
    this.counters = counters;
    this.run = run;
    this.phase = phase;
    carried = new Carried(run.loop);
    times = new AccessTimes(carried);
    baseline = new PackedStreams(gpu, carried);
    scratch = new WarpCost(gpu.device);
    blocks = new Block[carried.streams];
    for (int stream = 0; stream < blocks.length; stream++) {
      blocks[stream] =
          new Block(stream, gpu.device, 1 + prediction.lookahead * prediction.wayCount);
    }
    threads = new GuessingThread[prediction.wayCount];
    for (int way = 0; way < threads.length; way++) {
      threads[way] = new GuessingThread(gpu, prediction, way);
    }
  }

  /** Runs up to the loop's end, or to an iteration that cannot be undone, which it returns. */
  @Nullable Attempt launch() {
    gpu.launch();
    Attempt irrevocable = null;
    while (!run.isOver() && irrevocable == null) {
      Block block = blocks[(int) (run.oldest() % blocks.length)];
      long step = run.oldest() / blocks.length;
      if (block.stream == 0 && step % AccessTimes.EPOCH_STEPS == 0) {
        times.nextEpoch();
        baseline.nextEpoch();
      }
      if (!block.launched) {
        block.launched = true;
        launched.add(block);
      }
      if (block.threads == 0 || !speculate(block, step)) {
        irrevocable = lead(block, step);
      }
    }
    for (int i = 0; i < launched.size(); i++) {
      Block block = launched.get(i);
      close(block);
      gpu.count(block.cost);
      phase.add(block.cost, block.now);
      block.cost.clear();
      block.now = 0;
      block.launched = false;
    }
    launched.elementsCount = 0;
    times.clear();
    gpu.spend(gpu.executeCycles, phase.end());
    counters.baselineCycles.add(gpu.device.toHost(baseline.endLaunch()));
    return irrevocable;
  }

  /** Opens rounds with this step as the master's, until one has had the right inputs. */
  private @Nullable Attempt lead(Block block, long step) {
    GuessingThread master = threads[0];
    while (true) {
      long left = (run.loop.count() - 1 - run.oldest()) / blocks.length;
      long ahead = left < prediction.lookahead ? left : prediction.lookahead;
      counters.rounds.increment();
      block.round++;
      block.now = Longs.max(block.now, times.floor);
      block.roundStart = block.now;
      block.lastStep = step + ahead;
      master.run(run, carried, times, block, step, true);
      timeMaster(block, master, ahead);
      if (master.isValid() && master.lane.attempt().op() == Op.IRREVOCABLE) {
        return gpu.booked(master.lane);
      } else if (master.isValid()) {
        commit(block, master, step);
        return null;
      }
      reject(master);
      squashAfter(block, step);
    }
  }

  private void timeMaster(Block block, GuessingThread master, long ahead) {
    Trace trace = master.lane.trace;
    long inputs = Longs.max(1, master.inputs.size());
    for (int i = 0; i < master.inputs.size(); i++) {
      if (master.inputs.get(i).guessed) {
        counters.speculativeMasters.increment();
        break;
      }
    }
    prediction.prepare(scratch.clear(), inputs, ahead, carried.couples(trace));
    spend(block, counters.prepareCycles);
    block.masterCycles = gpu.lockstep.alone(trace, scratch);
    block.now += block.masterCycles;
    waitUntil(block, master.inputsAt);
    prediction.verify(scratch.clear(), inputs, ahead);
    spend(block, counters.verifyCycles);
  }

  private void spend(Block block, Counter stage) {
    block.cost.add(scratch);
    block.now += scratch.cycles();
    stage.add(gpu.device.toHost(scratch.cycles()));
  }

  private void waitUntil(Block block, long time) {
    if (time > block.now) {
      counters.stalls.increment();
      counters.stallCycles.add(gpu.device.toHost(time - block.now));
      block.now = time;
    }
  }

  /** Runs the open round's threads for this step; returns whether one of them has committed. */
  private boolean speculate(Block block, long step) {
    GuessingThread winner = null;
    long inputsAt = 0;
    for (int way = 0; way < threads.length; way++) {
      GuessingThread thread = threads[way];
      thread.run(run, carried, times, block, step, false);
      inputsAt = Longs.max(inputsAt, thread.inputsAt);
      (thread.mispredicted ? counters.missesByWay : counters.hitsByWay)[way].increment();
      Attempt attempt = gpu.booked(thread.lane);
      if (!thread.isValid()) {
        reject(thread);
      } else if (attempt.op() == Op.IRREVOCABLE) {
        run.abortToMakeWay(attempt, attempt);
      } else if (winner == null) {
        winner = thread;
      } else {
        run.abort(attempt, counters.duplicates, Counters.NO_SITE);
      }
    }
    waitUntil(block, inputsAt);
    if (winner == null) {
      counters.misses.increment();
      squashAfter(block, step);
      return false;
    }
    counters.hits.increment();
    commit(block, winner, step);
    return true;
  }

  private void reject(GuessingThread thread) {
    Attempt attempt = gpu.booked(thread.lane);
    if (thread.mispredicted) {
      run.abort(attempt, counters.mispredictions, Counters.NO_SITE);
    } else {
      run.abort(attempt, counters.dependences, thread.lane.trace.site(thread.staleStep));
    }
  }

  /** The round's later threads have run too, in vain. */
  private void squashAfter(Block block, long step) {
    for (long later = step + 1; later <= block.lastStep; later++) {
      for (GuessingThread thread : threads) {
        thread.run(run, carried, times, block, later, false);
        run.abort(gpu.booked(thread.lane), counters.squashes, Counters.NO_SITE);
      }
    }
    close(block);
  }

  private void commit(Block block, GuessingThread thread, long step) {
    Trace trace = thread.lane.trace;
    for (int i = 0; i < thread.inputs.size(); i++) {
      thread.inputs.get(i).verified(block.round, step);
    }
    // Its stores must count as later than its round's start, even where nothing takes time.
    block.now = Longs.max(block.now, block.roundStart + 1);
    waitUntil(block, times.outputsAt(trace));
    if (step == block.lastStep) {
      close(block);
    }
    times.record(trace, block.now);
    baseline.add(block.stream, trace);
    counters.iterations.increment();
    gpu.commit(run, thread.lane);
  }

  /** Now that all the round's threads are known, stage 2 gets its full length. */
  private void close(Block block) {
    if (block.threads > 0) {
      gpu.lockstep.replay(block.traces, block.threads, scratch.clear());
      block.now -= block.masterCycles;
      spend(block, counters.runCycles);
      block.threads = 0;
    }
  }
}
