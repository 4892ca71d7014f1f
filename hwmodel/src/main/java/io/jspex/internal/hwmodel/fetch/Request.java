package io.jspex.internal.hwmodel.fetch;

/** An entry of the {@link RequestBuffer}: one line on its way from memory. */
final class Request {
  // Kinds, from the highest priority down.
  static final int DEMAND = 0;
  static final int NEXT_LINE = 1;
  static final int TARGET = 2;

  long line;
  int kind;
  int port;

  /** The segment that arrives first. */
  int wanted;

  /** The cycle in which it entered the buffer. */
  long initiated;

  boolean sent;

  /** Once it is sent, the cycle in which its first segment arrives. */
  long firstArrival;

  /** Whether the first segment has arrived, and has taken a place in the cache. */
  boolean installed;

  /** Whether it is a prefetch that was counted as issued, and has no outcome yet. */
  boolean open;

  /** Whether it rides on the address of the target line before it. */
  boolean second;
}
