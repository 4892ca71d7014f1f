package io.jspex.internal.hwmodel.chunks;

/** Why a thread commits everything, and goes on without speculation. */
public enum Halt {
  /** It has not speculated yet. */
  START,
  /** A native or intrinsic method, I/O, or other code whose instructions are not seen. */
  NATIVE,
  /** Starting, joining, parking or waking a thread; waiting, sleeping, or reading the clock. */
  THREAD,
  /** A class, method, constant or call site that is used for the first time. */
  UNLINKED,
  EXCEPTION,
  /** It has spun too long for a lock, or releases one that a blocked thread is waiting for. */
  LOCK,
  /** The edge of a region or a task. */
  REGION,
  /** The emulator lacks a frame or a value. */
  FRAME,
  /** Another thread needs the core. */
  PREEMPTED,
  /** Its oldest chunk has been rolled back too often. */
  STARVED,
  /** The real thread did not do what its chunk had done. */
  EMULATION;

  /** The ordinal, since {@link Enum#ordinal} has hooks under the agent. */
  final int index = ordinal();
}
