package io.jspex.internal.hwmodel.fetch;

import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;
import java.util.List;

/**
 * The settings of the timed instruction cache, with each algorithm taken apart into its triggers.
 *
 * @param refill bytes in a segment, at most a line
 * @param fetchahead 0 where there is no next-line prefetching
 * @param tableEntries 0 where there is no target table
 * @param tableKeepsSequential whether the table records a move to the following line
 * @param prefetchesTargets whether a branch's target is prefetched whichever way it goes
 * @param linesNotFollowed the lines to prefetch in the direction that a branch did not take
 * @param prefetchInstruction whether targets are named at the start of their blocks
 * @param prefetchTakesSlot whether that instruction is fetched and issued like any other
 */
record FetchSettings(
    int cores,
    int lineSize,
    int sets,
    int ways,
    int refill,
    int waitCycles,
    int bufferEntries,
    int ports,
    int issueWidth,
    int fetchahead,
    int tableEntries,
    int tableWays,
    boolean tableKeepsSequential,
    boolean prefetchesTargets,
    int linesNotFollowed,
    boolean twoTargetLines,
    int threshold,
    boolean prefetchInstruction,
    boolean prefetchTakesSlot,
    boolean gapModel) {

  static FetchSettings of(Settings settings) {
    int line = CacheShapes.lineSize(settings, "l1i");
    int ways = settings.integer("l1i.ways");
    String algorithm = settings.choice("fetch.prefetch");
    String instruction = settings.choice("fetch.prefetch_instruction");
    int fetchahead = settings.integer("fetch.fetchahead");
    boolean nextLine = List.of("next-line", "hybrid", "wrong-path").contains(algorithm);
    boolean table = List.of("target-table", "hybrid").contains(algorithm);
    return new FetchSettings(
        settings.integer("cores"),
        line,
        (int) (settings.bytes("l1i.size") / line / ways),
        ways,
        Math.min(line, settings.integer("fetch.refill")),
        settings.integer("fetch.wait"),
        settings.integer("fetch.buffer_entries"),
        settings.integer("fetch.ports"),
        settings.integer("fetch.issue_width"),
        !nextLine ? 0 : fetchahead == 0 ? line * 3 / 4 : fetchahead,
        table ? settings.integer("fetch.table_entries") : 0,
        settings.integer("fetch.table_ways"),
        algorithm.equals("target-table"),
        algorithm.equals("wrong-path"),
        switch (algorithm) {
          case "wpo-1", "prof-1" -> 1;
          case "wpo-2" -> 2;
          case "wpo-3" -> 3;
          default -> 0;
        },
        settings.integer("fetch.target_lines") == 2,
        settings.limit("fetch.threshold"),
        !instruction.equals("none"),
        instruction.equals("issued"),
        settings.flag("fetch.gap_model"));
  }

  int lineShift() {
    return Integer.numberOfTrailingZeros(lineSize);
  }
}
