package io.jspex.internal.hwmodel.branch;

import io.jspex.internal.hwmodel.settings.Plugins;

/** A user's own predictor. */
final class PluggedPredictor implements BranchPredictor {
  private final io.jspex.parts.BranchPredictor part;

  PluggedPredictor(io.jspex.parts.BranchPredictor part) {
    this.part = part;
  }

  @Override
  public boolean predict(long address, int traits) {
    try {
      return part.predict(address, (traits & BACKWARD) != 0);
    } catch (RuntimeException e) {
      throw Plugins.failure(part.name(), e);
    }
  }

  @Override
  public void train(long address, boolean taken) {
    try {
      part.train(address, taken);
    } catch (RuntimeException e) {
      throw Plugins.failure(part.name(), e);
    }
  }

  @Override
  public boolean isPlugged() {
    return true;
  }
}
