package io.jspex.internal.hwmodel.loops.gpu;

import com.carrotsearch.hppc.LongArrayList;
import io.jspex.internal.hwmodel.value.ValuePredictor;

/** One stream's view of a value that it or a neighbour carries. */
final class LiveIn {
  /** The true value, as the step that is being tried has seen it; and whether it had to guess. */
  long actual;

  boolean guessed;
  boolean seen;

  private final ValuePredictor[] predictors;

  /** Verified values of the open round. Its guesses were made without them. */
  private final LongArrayList pending = new LongArrayList();

  private long pendingRound;
  private long pendingStep;
  private long trainedStep = -1;

  LiveIn(ValuePredictor[] predictors) {
    this.predictors = predictors;
  }

  long predict(int way, long round, long step, int furthest) {
    if (round != pendingRound) {
      train();
    }
    long ahead = Longs.max(1, step - trainedStep);
    return predictors[way].predict(ahead < furthest ? (int) ahead : furthest);
  }

  /** Its step has committed. A value that needed no guess was known when the round began. */
  void verified(long round, long step) {
    if (round != pendingRound) {
      train();
    }
    pending.add(actual);
    pendingRound = round;
    pendingStep = step;
    if (!guessed) {
      train();
    }
  }

  private void train() {
    for (int i = 0; i < pending.size(); i++) {
      for (ValuePredictor predictor : predictors) {
        predictor.train(pending.get(i));
      }
      trainedStep = pendingStep;
    }
    pending.elementsCount = 0;
  }
}
