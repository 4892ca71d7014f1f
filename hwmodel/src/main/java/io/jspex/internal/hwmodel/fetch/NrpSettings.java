package io.jspex.internal.hwmodel.fetch;

import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;

/**
 * The settings of an instruction cache with a prefetch buffer, with each scheme taken apart.
 *
 * @param paths the directions that it may prefetch: none, the likelier, or both
 * @param tableEntries 0 where nothing is predicted
 * @param sideBlocks the size of the NRP cache; 0 where there is none
 */
record NrpSettings(
    int blockSize,
    int sets,
    int ways,
    int paths,
    int lookahead,
    int tableEntries,
    int sideBlocks,
    int bufferEntries,
    int queueEntries,
    int latency,
    int busBytes,
    int sideCycles) {
  /** A machine with that scheme, and {@code factor} times the instruction cache. */
  static NrpSettings of(Settings settings, String scheme, int factor) {
    int blockSize = CacheShapes.lineSize(settings, "l1i");
    int blocks = Math.toIntExact(factor * settings.bytes("l1i.size") / blockSize);
    int ways = settings.integer("l1i.ways");
    int entries = settings.integer("nrp.table_entries");
    boolean predicts = !scheme.equals("np") && !scheme.equals("sp");
    return new NrpSettings(
        blockSize,
        blocks / ways,
        ways,
        switch (scheme) {
          case "np" -> 0;
          case "sp", "hp" -> 1;
          default -> 2;
        },
        settings.integer("nrp.lookahead"),
        !predicts ? 0 : entries == 0 ? blocks : entries,
        scheme.equals("pbn") ? blocks / settings.integer("nrp.divisor") : 0,
        settings.integer("nrp.buffer_entries"),
        settings.integer("nrp.queue_entries"),
        settings.integer("nrp.latency"),
        settings.integer("nrp.bus_bytes"),
        settings.integer("nrp.side_cycles"));
  }
}
