package io.jspex.internal.hwmodel.branch;

/** One counter for each branch address. With one bit, it predicts the last outcome. */
final class Bimodal implements BranchPredictor {
  private final SaturatingCounters counters;

  Bimodal(int entries, int bits) {
    counters = new SaturatingCounters(entries, bits);
  }

  @Override
  public boolean predict(long address, int traits) {
    return counters.predict(SaturatingCounters.indexOf(address));
  }

  @Override
  public void train(long address, boolean taken) {
    counters.train(SaturatingCounters.indexOf(address), taken);
  }
}
