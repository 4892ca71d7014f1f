package io.jspex.internal.hwmodel.fetch;

/** Chooses the conditional branches that prefetch. */
public interface BranchFilter {
  /** Is asked once each time that a branch runs. */
  boolean admits(long address, boolean taken, int label);
}
