package io.jspex.internal.hwmodel.memory;

/** What lies above an inclusive or exclusive cache, and so has the same line size. */
interface Upstream {
  /** Whether there is a copy here or further up. */
  boolean holds(long line);

  /** Invalidates every copy here and further up; returns whether one was dirty. */
  boolean backInvalidate(long line);
}
