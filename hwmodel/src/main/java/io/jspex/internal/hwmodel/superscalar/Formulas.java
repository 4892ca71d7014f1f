package io.jspex.internal.hwmodel.superscalar;

/**
 * The published fetch rates, in instructions a cycle. Those of the prefetch and interleaved front
 * ends average rates and not cycles, so they barely charge for stalls; they are kept as published,
 * but for the misprints in equations 1 and 23.
 *
 * @param n the fetch width
 * @param m the instructions in a long line
 * @param b the share of instructions that are branches
 * @param c the miss rate
 * @param r the misprediction rate
 */
record Formulas(int n, int m, double b, double c, double r, int missPenalty, int branchPenalty) {
  /** Equation 1. */
  double runLength() {
    return b == 0 ? n : (1 - StrictMath.pow(1 - b, n)) / b;
  }

  /** Equations 6 to 9. */
  double idealRate(Design design) {
    double basic = n / (1 + b * (n - 1));
    return switch (design) {
      case BASIC -> basic;
      case EXTENDED -> ((m - n) * runLength() + n * basic) / m;
      case PREFETCH -> runLength();
      case INTERLEAVED -> Math.min(n, 2 * basic);
    };
  }

  /** Equations 10 to 16. */
  double extraCycles() {
    return c * missPenalty + mispredictionCycles();
  }

  private double mispredictionCycles() {
    return b * r * (branchPenalty + c * missPenalty);
  }

  /** Equations 17 to 25. */
  double rate(Design design) {
    double smooth = (1 - c) * (1 - b * r);
    return switch (design) {
      case BASIC, EXTENDED -> idealRate(design) / (1 + extraCycles());
      case PREFETCH -> smooth * runLength() + (1 - smooth) * rate(Design.EXTENDED);
      case INTERLEAVED -> interleavedRate();
    };
  }

  private double interleavedRate() {
    double k = 1 - b * r;
    double h = 1 - c;
    double oneBank = k * h * (h * r + c);
    double oneBankLate = k * c * r;
    double both = k * h * h * (1 - r);
    double bothLate = 1 - oneBank - oneBankLate - both;
    double delay = k * c * (1 - r) * missPenalty + mispredictionCycles();
    return idealRate(Design.BASIC) * (oneBank + oneBankLate / (1 + oneBankLate * missPenalty))
        + idealRate(Design.INTERLEAVED) * (both + bothLate / (1 + delay));
  }
}
