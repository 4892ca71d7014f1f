package io.jspex.internal.hwmodel.wrongpath;

/** Decides which of a wrong path's accesses reach the caches, and when. */
public interface WrongPathIssue {
  /**
   * Issues a path. Counters are already charged to its branch's line.
   *
   * @param now the cycle at which the branch was predicted
   * @param feedingStall what the core waited, beyond an L1 hit, for its latest load that missed
   *     since the branch before this one
   * @return the cycles that the core loses besides {@code branch.penalty}
   */
  int issue(WrongPath path, int core, long now, int feedingStall);
}
