package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.settings.CacheShapes;
import org.jspecify.annotations.Nullable;

/** One machine of a {@link Panel}, with whatever stands in front of it. */
final class Seat {
  final ObservedMachine machine;
  final ReferenceSink sink;
  private final @Nullable StoreWindow stores;
  private @Nullable Observation observation;

  Seat(ObservedMachine machine) {
    this.machine = machine;
    String cache = CacheShapes.cacheWith(machine.settings, "exclusive");
    stores = cache == null ? null : new StoreWindow(machine, cache);
    sink = stores == null ? machine : stores;
  }

  /** Ends the machine's run, the first time. */
  Observation observation() {
    if (observation == null) {
      if (stores != null) {
        stores.drainAll();
      }
      observation = machine.finish();
    }
    return observation;
  }
}
