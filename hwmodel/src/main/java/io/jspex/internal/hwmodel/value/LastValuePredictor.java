package io.jspex.internal.hwmodel.value;

/** Repeats the last value. */
public final class LastValuePredictor implements ValuePredictor {
  private long last;

  @Override
  public long predict(int ahead) {
    return last;
  }

  @Override
  public void train(long value) {
    last = value;
  }
}
