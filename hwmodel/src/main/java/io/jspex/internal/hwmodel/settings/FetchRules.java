package io.jspex.internal.hwmodel.settings;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;

/** The rules that tie the settings of timed instruction fetch together. */
final class FetchRules {
  private static final String TIMED = "fetch.front_end";
  private static final String GAPS = "fetch.gap_model";
  private static final int SMALLEST_LINE = 4;
  private static final int LARGEST_GAP_LINE = 256;

  private FetchRules() {}

  static void check(Settings settings) throws Violation {
    if (!settings.choice(TIMED).equals("timed")) {
      return;
    }
    String timed = TIMED + " = timed";
    require(settings, TIMED, timed + " replaces the instruction cache", "l1", "split");
    require(settings, TIMED, timed + " has its own prefetchers", "l1i.prefetcher", "none");
    require(settings, TIMED, timed + " has one policy", "l1i.replacement", "lru");
    require(settings, TIMED, timed + " does not classify", "l1i.classify_misses", "false");
    require(settings, TIMED, timed + " times its bus", "zero_latency", "false");
    require(settings, TIMED, timed + " fetches only the correct path", "wrongpath.depth", "0");
    int line = CacheShapes.lineSize(settings, "l1i");
    if (line < SMALLEST_LINE) {
      throw new Violation(
          timed + " needs lines of at least " + SMALLEST_LINE + " bytes", "l1i.line_size", TIMED);
    }
    if (settings.integer("fetch.fetchahead") > line) {
      throw new Violation(
          "fetch.fetchahead cannot exceed a line; the nearest is " + line,
          "fetch.fetchahead",
          "l1i.line_size",
          "line_size");
    }
    int entries = settings.integer("fetch.table_entries");
    if (settings.integer("fetch.table_ways") > entries) {
      throw new Violation(
          "fetch.table_ways cannot exceed fetch.table_entries; the nearest is " + entries,
          "fetch.table_ways",
          "fetch.table_entries");
    }
    if (settings.integer("fetch.target_lines") == 2) {
      String reason = "fetch.target_lines = 2 takes both lines from one bank";
      require(settings, "fetch.target_lines", reason, "fetch.ports", "1");
    }
    if (settings.flag(GAPS)) {
      checkGapModel(settings, line);
    }
  }

  private static void checkGapModel(Settings settings, int line) throws Violation {
    require(settings, GAPS, GAPS + " describes a direct-mapped cache", "l1i.ways", "1");
    require(settings, GAPS, GAPS + " follows one stream of blocks", "cores", "1");
    require(settings, GAPS, GAPS + " needs every gap whole", "sampling.period", "0");
    String basic = GAPS + " describes the basic machine";
    require(settings, GAPS, basic, "fetch.issue_width", "1");
    require(settings, GAPS, basic, "fetch.prefetch_instruction", "none");
    require(settings, GAPS, basic, "fetch.target_lines", "1");
    require(settings, GAPS, basic, "fetch.threshold", WholeType.UNBOUNDED);
    if (line > LARGEST_GAP_LINE) {
      throw new Violation(
          GAPS + " is fitted on a cache of 512 bytes, so it needs lines of at most 256",
          GAPS,
          "l1i.line_size",
          "line_size");
    }
  }

  /** A key without effect on this machine has its default, which always suits. */
  private static void require(
      Settings settings, String part, String reason, String key, String value) throws Violation {
    if (!String.valueOf(settings.effective().getOrDefault(key, value)).equals(value)) {
      throw new Violation(reason + ", so it needs " + key + " = " + value, key, part);
    }
  }
}
