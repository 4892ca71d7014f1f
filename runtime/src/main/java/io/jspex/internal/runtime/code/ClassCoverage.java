package io.jspex.internal.runtime.code;

import org.jspecify.annotations.Nullable;

/** The agent's side of linking: it sees to it that no class goes without its hooks. */
public interface ClassCoverage {
  /** Rewrites every loaded class that has not been rewritten yet, the JDK's included. */
  void coverLoadedClasses();

  /** How a method is treated in a class that is never rewritten, or null if it has no rule. */
  @Nullable Treatment treatmentWithoutRecord(Class<?> type, String method);

  /** The class that a loader already knows by a name, or null. It runs no loader. */
  default @Nullable Class<?> findLoaded(@Nullable ClassLoader loader, String name) {
    return null;
  }
}
