package io.jspex.internal.hwmodel.memory;

/** What an inclusive cache has to take a line from before it evicts it. */
interface Upstream {
  /** Invalidates every copy of the bytes above; returns whether one was dirty. */
  boolean backInvalidate(long address, int size);
}
