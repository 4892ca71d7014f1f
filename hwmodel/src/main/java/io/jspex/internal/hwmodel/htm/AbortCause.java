package io.jspex.internal.hwmodel.htm;

import java.util.Locale;

/** Why an attempt at a transaction ended without committing. */
public enum AbortCause {
  CONFLICT,
  CAPACITY,
  EXPLICIT,
  IRREVOCABLE,
  EMULATION,
  /** A word changed in a way that cannot be repaired. */
  CONSTRAINT;

  public final String label = name().toLowerCase(Locale.ROOT);

  /** The ordinal, since {@link Enum#ordinal} has hooks under the agent. */
  final int index = ordinal();
}
