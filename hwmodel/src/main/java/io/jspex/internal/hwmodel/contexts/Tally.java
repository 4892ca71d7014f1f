package io.jspex.internal.hwmodel.contexts;

/** Where a {@link Processor}'s time went, in one region or in all. */
final class Tally {
  long useful;
  long switching;
  long idle;
  long switches;

  // Summed over the threads.
  long ready;
  long suspended;

  long cycles() {
    return useful + switching + idle;
  }

  void add(Tally other) {
    useful += other.useful;
    switching += other.switching;
    idle += other.idle;
    switches += other.switches;
    ready += other.ready;
    suspended += other.suspended;
  }
}
