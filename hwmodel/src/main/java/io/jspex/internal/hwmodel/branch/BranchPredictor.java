package io.jspex.internal.hwmodel.branch;

/** Predicts the direction of one core's conditional branches. */
public interface BranchPredictor {
  /** A trait of a branch: its target lies before it. */
  int BACKWARD = 1;

  /** A trait of a branch: it is taken when two things differ. */
  int TESTS_INEQUALITY = 2;

  boolean predict(long address, int traits);

  /** Follows each prediction, with the true outcome. */
  default void train(long address, boolean taken) {}

  /** Whether it is a user's own, whose code may call anything. */
  default boolean isPlugged() {
    return false;
  }
}
