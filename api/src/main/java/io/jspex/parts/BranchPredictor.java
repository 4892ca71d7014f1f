package io.jspex.parts;

/** Predicts the direction of one core's conditional branches. */
public interface BranchPredictor extends Part {
  /**
   * Returns true for taken.
   *
   * @param backward whether the branch's target lies before it
   */
  boolean predict(long address, boolean backward);

  /** Follows each prediction, with the true outcome. */
  void train(long address, boolean taken);
}
