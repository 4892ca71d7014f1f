package io.jspex.internal.hwmodel.memory;

import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells a {@link StrideStream}, on any cache, which of the lines ahead of it are still to fetch.
 */
final class StreamWindow implements LongPredicate {
  private final Cache cache;
  private final Prefetching prefetching;
  private final @Nullable QueuedMemory port;
  private final @Nullable Retention retention;

  StreamWindow(Prefetching prefetching, @Nullable Retention retention) {
    this.prefetching = prefetching;
    this.retention = retention;
    cache = prefetching.cache;
    port = cache.below instanceof QueuedMemory queued ? queued : null;
  }

  @Override
  public boolean test(long line) {
    return cache.array.locate(line) == CacheArray.ABSENT
        && !cache.isHeldAboveOnly(line)
        && (port == null || !port.isFetching(prefetching, line))
        && (retention == null || retention.admitsPrefetch(line));
  }
}
