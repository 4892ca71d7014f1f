package io.jspex.internal.hwmodel.branch;

/**
 * Two-bit counters indexed by the branch address XOR the core's latest outcomes, from "Combining
 * Branch Predictors", McFarling, 1993.
 */
final class Gshare implements BranchPredictor {
  private final SaturatingCounters counters;
  private final int historyMask;
  private int history;

  Gshare(int entries, int historyBits) {
    counters = new SaturatingCounters(entries, 2);
    historyMask = (1 << historyBits) - 1;
  }

  @Override
  public boolean predict(long address, int traits) {
    return counters.predict(SaturatingCounters.indexOf(address) ^ history);
  }

  @Override
  public void train(long address, boolean taken) {
    counters.train(SaturatingCounters.indexOf(address) ^ history, taken);
    history = (history << 1 | (taken ? 1 : 0)) & historyMask;
  }
}
