package io.jspex.internal.hwmodel.memory;

/** Lets a speculation scheme follow lines through the coherence protocol. */
public interface LineObserver {
  LineObserver NONE = new LineObserver() {};

  /** A tile's L2 evicted the line, or had it invalidated. */
  default void left(int tile, long line) {}

  /** Whether a reader may hold the line exclusively, given that no other tile caches it. */
  default boolean allowsExclusive(int tile, long line) {
    return true;
  }
}
