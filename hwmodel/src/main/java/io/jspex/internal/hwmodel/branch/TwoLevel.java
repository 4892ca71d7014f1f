package io.jspex.internal.hwmodel.branch;

import java.util.Arrays;

/**
 * Each branch's own history selects a two-bit counter in one shared table, from "Two-Level Adaptive
 * Training Branch Prediction", Yeh and Patt, 1991. The history registers are tagged, four-way and
 * LRU; a branch that has none starts from a history of all taken.
 */
final class TwoLevel implements BranchPredictor {
  private static final int WAYS = 4;

  /** Each set is kept in order of use, latest first. */
  private final long[] tags;

  private final int[] histories;
  private final SaturatingCounters patterns;
  private final int historyMask;

  TwoLevel(int registers, int historyBits) {
    tags = new long[registers];
    histories = new int[registers];
    Arrays.fill(tags, -1);
    patterns = new SaturatingCounters(1 << historyBits, 2);
    historyMask = (1 << historyBits) - 1;
  }

  @Override
  public boolean predict(long address, int traits) {
    int register = find(address);
    return patterns.predict(tags[register] == address ? histories[register] : historyMask);
  }

  @Override
  public void train(long address, boolean taken) {
    int register = find(address);
    int history = tags[register] == address ? histories[register] : historyMask;
    patterns.train(history, taken);
    for (; register % WAYS != 0; register--) {
      tags[register] = tags[register - 1];
      histories[register] = histories[register - 1];
    }
    tags[register] = address;
    histories[register] = (history << 1 | (taken ? 1 : 0)) & historyMask;
  }

  /** The branch's register, or else the least recently used of its set. */
  private int find(long address) {
    int register = (SaturatingCounters.indexOf(address) * WAYS) & (tags.length - 1);
    while (register % WAYS != WAYS - 1 && tags[register] != address) {
      register++;
    }
    return register;
  }
}
