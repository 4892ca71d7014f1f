package io.jspex.internal.hwmodel.loops.selective;

/**
 * The mean delay from an iteration's start to its successor's: equations 1 to 5 of the paper. One
 * variable's definitions lie on paths that exclude each other, and one of them is the target.
 *
 * @param others the sum of D times P over the other definitions
 * @param probability the target's P
 * @param delay the target's D
 * @param recovery the cost H of a failure
 * @param asPrinted whether a wrong value on the target's path costs no recovery, as in equation 4
 */
record CostModel(
    double others, double probability, double delay, double recovery, boolean asPrinted) {
  /**
   * What the profile says of a launch point.
   *
   * @param delay E, the instructions before it
   * @param reach R, the share of iterations that pass it with the variable still undefined
   * @param onTarget c, the share of those that go on to the target
   * @param accuracy Q, the share of those whose guess is right
   */
  record Candidate(int point, double delay, double reach, double onTarget, double accuracy) {
    double success() {
      return onTarget * accuracy;
    }
  }

  /** The delay when each iteration waits for the definition. */
  double reference() {
    return others + probability * delay;
  }

  double cost(Candidate at) {
    double right = at.reach() * at.success();
    double failures = asPrinted ? (1 - at.onTarget()) * at.accuracy() : 1 - at.success();
    // In the paper every path to the target passes the point, so that R times c is P.
    return others
        + delay * (probability - right)
        + at.delay() * right
        + recovery * at.reach() * failures;
  }

  /** No iteration starts less than one instruction after its predecessor. */
  double speedup(Candidate at) {
    return reference() / Math.max(1, cost(at));
  }
}
