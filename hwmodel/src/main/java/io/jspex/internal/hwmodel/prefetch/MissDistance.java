package io.jspex.internal.hwmodel.prefetch;

import io.jspex.parts.Prefetcher.Outcome;
import java.util.function.LongConsumer;

final class MissDistance implements Prefetcher {
  MissDistance(PrefetchSocket socket) {}

  @Override
  public void observe(
      long address, boolean write, Outcome outcome, long instruction, LongConsumer prefetch) {}
}
