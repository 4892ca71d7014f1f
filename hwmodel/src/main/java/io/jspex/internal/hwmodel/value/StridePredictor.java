package io.jspex.internal.hwmodel.value;

/** Continues the last difference, which is 0 until there have been two values. */
public final class StridePredictor implements ValuePredictor {
  private boolean trained;
  private long last;
  private long stride;

  @Override
  public long predict(int ahead) {
    return last + ahead * stride;
  }

  @Override
  public void train(long value) {
    stride = trained ? value - last : 0;
    last = value;
    trained = true;
  }
}
