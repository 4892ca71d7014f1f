package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.ValueDetail;
import org.jspecify.annotations.Nullable;

/** One machine of a {@link Panel}, with whatever stands in front of it. */
final class Seat {
  final ObservedMachine machine;
  final ReferenceSink sink;
  private final @Nullable StoreWindow stores;
  private final @Nullable ValueFront values;
  private @Nullable Observation observation;

  Seat(ObservedMachine machine) {
    this.machine = machine;
    String cache = CacheShapes.cacheWith(machine.settings, "exclusive");
    stores = cache == null ? null : new StoreWindow(machine, cache);
    values = ValueDetail.neededBy(machine.settings).operands() ? new ValueFront(machine) : null;
    sink = values != null ? values : stores != null ? stores : machine;
  }

  boolean needsValues() {
    return values != null;
  }

  /** Ends the machine's run, the first time. */
  Observation observation() {
    if (observation == null) {
      if (stores != null) {
        stores.drainAll();
      }
      if (values != null) {
        values.drainAll();
      }
      observation = machine.finish();
      if (values != null) {
        values.finish();
      }
    }
    return observation;
  }
}
