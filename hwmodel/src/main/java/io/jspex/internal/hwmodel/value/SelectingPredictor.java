package io.jspex.internal.hwmodel.value;

/** Trains several predictors, and asks the one whose two-bit counter of hits stands highest. */
public final class SelectingPredictor implements ValuePredictor {
  private static final int MOST_CONFIDENT = 3;

  private final ValuePredictor[] parts;
  private final int[] confidence;

  /** A tie goes to the part that is named first. */
  public SelectingPredictor(ValuePredictor... parts) {
    this.parts = parts.clone();
    confidence = new int[parts.length];
  }

  @Override
  public long predict(int ahead) {
    int best = 0;
    for (int i = 1; i < parts.length; i++) {
      best = confidence[i] > confidence[best] ? i : best;
    }
    return parts[best].predict(ahead);
  }

  @Override
  public void train(long value) {
    for (int i = 0; i < parts.length; i++) {
      if (parts[i].predict(1) == value) {
        confidence[i] += confidence[i] < MOST_CONFIDENT ? 1 : 0;
      } else {
        confidence[i] -= confidence[i] > 0 ? 1 : 0;
      }
      parts[i].train(value);
    }
  }
}
