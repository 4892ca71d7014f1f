package io.jspex.internal.hwmodel.prefetch;

import io.jspex.internal.hwmodel.settings.Plugins;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.parts.Prefetcher.Outcome;
import java.util.function.LongConsumer;

/** The prefetchers by the names that settings use. */
public final class Prefetchers {
  /** For a cache whose prefetches the core asks for itself. */
  private static final class Passive implements Prefetcher {
    @Override
    public void observe(
        long address, boolean write, Outcome outcome, long instruction, LongConsumer prefetch) {}

    @Override
    public Interest interest() {
      return Interest.MISSES;
    }
  }

  private Prefetchers() {}

  public static Prefetcher create(PrefetchSocket socket) {
    Settings settings = socket.settings();
    String cache = socket.cache();
    String name = settings.choice(cache + ".prefetcher");
    int lineSize = socket.lineSize();
    int distance = settings.integer(cache + ".prefetch_distance");
    int degree = settings.integer(cache + ".prefetch_degree");
    return switch (name) {
      case "none", "exclusive", "wrong-path" -> new Passive();
      case "next-line" -> new NextLine(Outcome.HIT, lineSize, distance, degree);
      case "tagged" -> new NextLine(Outcome.FIRST_USE, lineSize, distance, degree);
      case "on-miss" -> new NextLine(Outcome.MISS, lineSize, distance, degree);
      case "stride" -> new Stride(settings.integer("stride_entries"), lineSize, distance, degree);
      case "nsp" -> new NextSequential(socket);
      case "sdp" -> new ShadowDirectory(socket);
      case "stream" -> new Streams(socket);
      case "content-directed" -> new ContentDirected(socket);
      case "dprc" -> new Displacement(socket, false);
      case "iprc" -> new Displacement(socket, true);
      case "stride-stream" -> new StrideStream(socket);
      case "miss-distance" -> new MissDistance(socket);
      default ->
          new PluggedPrefetcher(
              Plugins.create(
                  io.jspex.parts.Prefetcher.class,
                  name,
                  settings,
                  cache,
                  socket.sets(),
                  socket.ways(),
                  lineSize));
    };
  }
}
