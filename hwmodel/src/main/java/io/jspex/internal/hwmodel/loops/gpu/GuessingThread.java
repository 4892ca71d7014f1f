package io.jspex.internal.hwmodel.loops.gpu;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.loops.ReadLog;
import io.jspex.internal.hwmodel.loops.WriteBuffer;
import io.jspex.internal.hwmodel.ops.Op;

/** A master or speculative thread of a {@link Block}. It really runs on the values it guesses. */
final class GuessingThread {
  final Lane lane;

  /** The live-ins that it has read. */
  final ObjectArrayList<LiveIn> inputs = new ObjectArrayList<>();

  boolean mispredicted;

  /** The first load of other data that was written too late for its round, or -1. */
  int staleStep;

  /** When all that it has read exists. */
  long inputsAt;

  private final Gpu gpu;
  private final Prediction prediction;
  private final int way;
  private final WriteBuffer guesses = new WriteBuffer();

  GuessingThread(Gpu gpu, Prediction prediction, int way) {
    this.gpu = gpu;
    this.prediction = prediction;
    this.way = way;
    lane = new Lane(gpu.chip);
  }

  boolean isValid() {
    return !mispredicted && staleStep < 0;
  }

  /**
   * Runs a step. For the oldest iteration the heap holds the true values, so a wrong guess is known
   * at once; any other is doomed already.
   */
  void run(
      LoopRun run, Carried carried, AccessTimes times, Block block, long step, boolean master) {
    long number = step * carried.streams + block.stream;
    Attempt attempt = run.start(number);
    lane.start(attempt);
    guesses.clear();
    inputs.elementsCount = 0;
    mispredicted = number != run.oldest();
    staleStep = -1;
    inputsAt = 0;
    while (lane.advance(isValid() ? Lane.UNLIMITED : gpu.runawayLimit())) {
      if (attempt.op() == Op.MARK) {
        continue;
      }
      int producer = carried.streamAt(attempt.address(), attempt.size());
      if (producer == block.stream) {
        lane.trace.keepOnChip();
      }
      if (attempt.op() == Op.STORE) {
        attempt.store();
        continue;
      }
      if (attempt.beginLoad()) {
        long writtenAt = times.writtenAt(attempt.word(), attempt.missing());
        boolean lags = writtenAt > block.roundStart;
        inputsAt = Longs.max(inputsAt, writtenAt);
        if (producer != Carried.NONE) {
          feed(attempt, block, producer, step, lags || !master);
        } else if (lags && staleStep < 0) {
          staleStep = lane.trace.steps() - 1;
        }
      }
      attempt.endLoad();
    }
    for (int i = 0; i < inputs.size(); i++) {
      inputs.get(i).seen = false;
    }
    block.traces[block.threads++].copy(lane.trace);
  }

  private void feed(Attempt attempt, Block block, int producer, long step, boolean mustGuess) {
    LiveIn input = block.liveIns.get(producer);
    if (input == null) {
      input = new LiveIn(prediction.newPredictors());
      block.liveIns.put(producer, input);
    }
    if (!input.seen) {
      input.seen = true;
      input.actual = attempt.iteration().bits();
      input.guessed = mustGuess;
      inputs.add(input);
      if (mustGuess) {
        long guess =
            prediction.injected
                ? prediction.inject(input.actual)
                : input.predict(way, block.round, step, prediction.lookahead + 1);
        mispredicted |= guess != input.actual;
        guesses.put(attempt.address(), Long.BYTES, guess, null, attempt.site());
      }
    }
    attempt.take(guesses, ReadLog.MEMORY);
  }
}
