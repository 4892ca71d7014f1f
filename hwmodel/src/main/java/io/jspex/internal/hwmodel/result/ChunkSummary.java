package io.jspex.internal.hwmodel.result;

import static io.jspex.internal.hwmodel.result.SummaryRows.grouped;
import static io.jspex.internal.hwmodel.result.SummaryRows.percent;

import java.util.function.UnaryOperator;

/** The summary's rows about implicit transactions. */
final class ChunkSummary {
  private ChunkSummary() {}

  /** The function lists the counters that have a prefix. */
  static void addTo(SummaryRows rows, UnaryOperator<String> family) {
    if (!rows.has("chunks.committed")) {
      return;
    }
    rows.addFormatted(
        "chunks",
        "%s committed, of %,.1f instructions on average; %s discarded",
        grouped(rows.count("chunks.committed")),
        rows.figure("chunk_length.mean"),
        grouped(rows.count("chunks.discarded")));
    rows.add("rollbacks", family.apply("chunks.rollbacks."));
    if (rows.count("chunks.packets") > 0 && rows.count("cycles") > 0) {
      rows.addFormatted(
          "packets",
          "%s, of %,.1f lines on average; the bus was busy %s of the time",
          grouped(rows.count("chunks.packets")),
          rows.figure("packet_lines.mean"),
          percent(rows.count("chunks.bus_cycles"), rows.count("cycles")));
    }
    rows.add("stores", family.apply("chunks.stores."));
    long split = rows.count("chunks.sections.a");
    long whole = rows.count("chunks.sections.b") + rows.count("chunks.sections.c");
    if (split + whole > 0) {
      rows.add("sections", grouped(whole) + " within one chunk, " + grouped(split) + " split");
    }
    if (rows.count("chunks.barriers.passed") > 0) {
      rows.addFormatted(
          "barriers",
          "%s passed early, which kept %s instructions",
          grouped(rows.count("chunks.barriers.opened")),
          grouped(rows.count("chunks.barriers.retained")));
    }
    addPlainCode(rows, family.apply("chunks.halts."));
  }

  private static void addPlainCode(SummaryRows rows, String halts) {
    if (rows.count("chunks.plain") > 0) {
      rows.add(
          "not in chunks",
          percent(rows.count("chunks.plain"), rows.count("instructions.committed"))
              + " of the committed instructions"
              + (halts.isEmpty() ? "" : "; halts: " + halts));
    }
    if (rows.count("chunks.diverged") > 0) {
      rows.add(
          "note",
          "threads left what their chunks had done, and dropped their speculation, "
              + grouped(rows.count("chunks.diverged"))
              + " times; that came from the emulator, not the hardware");
    }
  }
}
