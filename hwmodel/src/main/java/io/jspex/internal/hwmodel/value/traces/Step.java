package io.jspex.internal.hwmodel.value.traces;

/**
 * One executed instruction, and what it cost the blocking core. It is used again for a later one.
 */
final class Step {
  /** Zero for an intrinsic's step, and for an access that is no instruction's. */
  long address;

  long method;

  /** The locals of its method's frames. */
  int frameSize;

  boolean entersMethod;

  /** As {@link TracedMethod} defines them. */
  int traits;

  int site;

  /** One, or zero for an access whose instruction has been counted elsewhere. */
  int cycles;

  /** For its fetch, its misprediction or its allocation. */
  int stall;

  /** What it stored to its local, if that was reported. */
  boolean hasLocalValue;

  long localValue;

  boolean accesses;

  // The rest is for an access. The bits are in their place in the double word.
  boolean writes;
  int accessStall;
  long doubleWord;
  long mask;
  long bits;
  long known;

  /** What a store overwrites. */
  long oldBits;

  long oldKnown;

  boolean is(int trait) {
    return (traits & trait) != 0;
  }

  int local() {
    return traits >>> TracedMethod.LOCAL_SHIFT;
  }

  /** Its time on the blocking core. */
  int cost() {
    return cycles + stall + (accesses ? accessStall : 0);
  }
}
