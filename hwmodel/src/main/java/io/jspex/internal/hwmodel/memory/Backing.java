package io.jspex.internal.hwmodel.memory;

/** What lies below a cache: another cache, the coherence fabric, or memory. */
interface Backing {
  /** Serves a request and returns its latency. A read sets the requester's {@code granted}. */
  int request(Cache from, Request request, long address, int size, AccessKind kind);

  /** Gets the right to write a line that the requester holds; returns the latency. */
  int upgrade(Cache from, long address);

  /** The requester has evicted a line, which had these {@link CacheArray} flags. */
  void evicted(Cache from, long address, int flags);

  /** A cache above has dropped a line and sent nothing down. */
  void dropped(long address);
}
