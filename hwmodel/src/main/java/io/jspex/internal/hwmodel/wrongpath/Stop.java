package io.jspex.internal.hwmodel.wrongpath;

import java.util.Locale;

/** Why a wrong path ended. The instruction that stopped it is not part of it. */
public enum Stop {
  /** It ran until the branch resolved. */
  DEPTH,
  /** A null reference, or an index outside its array. */
  BAD_ADDRESS,
  /** A failed cast, a division by zero, a negative size, or a {@code throw}. */
  EXCEPTION,
  SWITCH,
  /** A receiver, size or switch key that a load outside an array gave. */
  UNKNOWN_VALUE,
  /** A method, class, constant or call site that the correct path has not reached yet. */
  UNLINKED,
  /** A native or intrinsic method, or code that is not observed. */
  NATIVE,
  /** A monitor, or the edge of a region, task or transaction. */
  LOCK,
  /** A return to a caller whose state is not known. */
  RETURN,
  /** The branch's own method has no copy of its locals, or the thread's stack had no room. */
  NO_FRAME;

  /** The ordinal, since {@link Enum#ordinal} has hooks under the agent. Traces store it. */
  public final int index = ordinal();

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
