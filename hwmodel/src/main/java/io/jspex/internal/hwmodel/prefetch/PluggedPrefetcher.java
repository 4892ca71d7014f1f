package io.jspex.internal.hwmodel.prefetch;

import io.jspex.internal.hwmodel.settings.Plugins;
import io.jspex.parts.Prefetcher.Outcome;
import java.util.function.LongConsumer;

/** A user's own prefetcher. */
final class PluggedPrefetcher implements Prefetcher {
  private final io.jspex.parts.Prefetcher part;

  PluggedPrefetcher(io.jspex.parts.Prefetcher part) {
    this.part = part;
  }

  @Override
  public void observe(
      long address, boolean write, Outcome outcome, long instruction, LongConsumer prefetch) {
    try {
      part.observe(address, write, outcome, instruction, prefetch);
    } catch (RuntimeException e) {
      throw Plugins.failure(part.name(), e);
    }
  }

  @Override
  public boolean renewsPresentLines() {
    return true;
  }
}
