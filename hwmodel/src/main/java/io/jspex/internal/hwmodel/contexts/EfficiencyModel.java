package io.jspex.internal.hwmodel.contexts;

/**
 * The first-order and queuing models of "Performance Evaluation of Multithreaded Architectures with
 * Data Prefetching", Vlassov, 1996, equations 2, 7, 9 to 11 and 14, under the paper's letters. With
 * run-on-prefetch they assume that R is less than L.
 *
 * @param n threads
 * @param r cycles of work between remote references
 * @param l the latency of a remote request
 * @param c cycles for a switch
 * @param p the probability that a reference is prefetched
 * @param m items in a packet, which may be infinite
 */
record EfficiencyModel(int n, double r, double l, double c, double p, double m, Overlap overlap) {
  private static final int BISECTIONS = 60;

  /** The mean numbers of threads in each state, and the cycles that a ready one waits. */
  record Queue(double efficiency, double active, double ready, double suspended, double delay) {}

  EfficiencyModel withoutPrefetching() {
    return new EfficiencyModel(n, r, l, c, p, m, Overlap.NONE);
  }

  /** The prefetching factor, by which runs grow longer. */
  double alpha() {
    return overlap == Overlap.NONE ? 1 : 1 / (1 - p + packetSwitches() / m);
  }

  /** The overlapping factor: the part of R that hides latency. */
  double beta() {
    return overlap.runsOn() ? alpha() * p * p / m : 0;
  }

  /** The switches that packets cause, for each m references. */
  private double packetSwitches() {
    return overlap.runsOn() ? p * p : p;
  }

  double runLength() {
    return alpha() * r;
  }

  double suspension() {
    return l - beta() * r;
  }

  double singleThreaded() {
    return runLength() / (runLength() + suspension());
  }

  double saturated() {
    return runLength() / (runLength() + c);
  }

  double firstOrder() {
    return Math.min(n * runLength() / (runLength() + suspension() + c), saturated());
  }

  double saturationPoint() {
    return suspension() / (runLength() + c) + 1;
  }

  double reliableSaturationPoint() {
    return l / (r + c) + 1;
  }

  /** What {@link #saturated} tends to as packets grow. */
  double limit() {
    return r / (r + c * (1 - p));
  }

  /** The packet length, not rounded, with which saturation reaches a fraction of the limit. */
  double packetLengthFor(double gamma) {
    double alpha = gamma * c / (r * (1 - gamma) + c * (1 - p));
    return alpha * packetSwitches() / (1 - alpha * (1 - p));
  }

  /** The least P with which these threads saturate the processor; NaN if none does. */
  double saturatingProbability() {
    if (saturatesWith(0)) {
      return 0;
    } else if (!saturatesWith(1)) {
      return Double.NaN;
    }
    double low = 0;
    double high = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (saturatesWith(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private boolean saturatesWith(double probability) {
    return new EfficiencyModel(n, r, l, c, probability, m, overlap).saturationPoint() <= n;
  }

  Queue queue() {
    double eta = suspension() / (runLength() + c);
    // The chance that all of x threads are suspended, by Erlang's recurrence, which cannot
    // overflow.
    double allSuspended = 1;
    for (int x = 1; x <= n; x++) {
      allSuspended = eta * allSuspended / (x + eta * allSuspended);
    }
    double active = 1 - allSuspended;
    double suspended = eta * active;
    double ready = Math.max(0, n - active - suspended);
    return new Queue(
        active * saturated(), active, ready, suspended, (runLength() + c) * ready / active);
  }
}
