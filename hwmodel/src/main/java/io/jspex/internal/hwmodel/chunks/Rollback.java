package io.jspex.internal.hwmodel.chunks;

/** Why chunks are discarded. */
enum Rollback {
  DATA,
  LOCK,
  FALSE_SHARING,
  /** A loop that the thread was let past ended in another state, or its core was needed. */
  BARRIER,
  EMULATION;

  /** The ordinal, since {@link Enum#ordinal} has hooks under the agent. */
  final int index = ordinal();
}
