package io.jspex.internal.hwmodel.ops;

/** What an iteration can say about itself. Those that concern data have an address and a size. */
public enum Mark {
  /** The next iteration could start; the number names the place. */
  LAUNCH,
  /** The number is what the data is expected to hold when this iteration has ended. */
  GUESS,
  WILL_READ,
  WILL_WRITE,
  /** No more of those two will come. */
  DECLARED
}
