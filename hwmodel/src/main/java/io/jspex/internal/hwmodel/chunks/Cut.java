package io.jspex.internal.hwmodel.chunks;

/** Why a chunk ends. */
enum Cut {
  LENGTH,
  MISS,
  OVERFLOW,
  LOCK,
  SPIN,
  HALT;

  /** The ordinal, since {@link Enum#ordinal} has hooks under the agent. */
  final int index = ordinal();
}
