package io.jspex.internal.hwmodel.contexts;

import io.jspex.internal.hwmodel.settings.Settings;

/** How long a switch and a remote request take. Requests never contend. */
final class Timing {
  final int switchCycles;
  final int meanLatency;

  private final boolean constant;
  private final boolean byItem;
  private final Draws draws;

  Timing(Settings settings) {
    switchCycles = settings.integer("contexts.switch_cycles");
    String key =
        settings.choice("contexts.remote").equals("misses") ? "memory.latency" : "contexts.latency";
    meanLatency = settings.flag("zero_latency") ? 0 : settings.integer(key);
    constant = settings.choice("contexts.latencies").equals("constant");
    byItem = settings.choice("contexts.latencies").equals("exponential-items");
    draws = new Draws(settings.number("seed"), "latencies");
  }

  /** Of one item of a context's {@code request}-th request. */
  long latency(int context, long request, int item) {
    return constant
        ? meanLatency
        : draws.exponential(meanLatency, context, request, byItem ? item : 0);
  }

  /** Until all of a packet is there. */
  long packetLatency(int context, long request, int items) {
    long slowest = latency(context, request, 0);
    for (int item = 1; byItem && item < items; item++) {
      long latency = latency(context, request, item);
      slowest = latency > slowest ? latency : slowest;
    }
    return slowest;
  }
}
