package io.jspex.internal.runtime.guest;

import io.jspex.internal.runtime.heap.ValueType;

/** Hears of the stores that are about to reach the heap for good. */
public interface StoreWatcher {
  boolean isWatching();

  void beforeStore(Object base, long realOffset, ValueType type, long address);
}
