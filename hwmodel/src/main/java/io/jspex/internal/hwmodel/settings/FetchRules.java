package io.jspex.internal.hwmodel.settings;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;

/** The rules that tie the settings of front ends and of their watchers together. */
final class FetchRules {
  private static final String TIMED = "fetch.front_end";
  private static final String STREAM = "superscalar.stream";
  private static final String GAPS = "fetch.gap_model";
  private static final int SMALLEST_LINE = 4;
  private static final int LARGEST_GAP_LINE = 256;

  private FetchRules() {}

  static void check(Settings settings) throws Violation {
    if (settings.flag("ideal.analyse")) {
      checkIdeal(settings);
    }
    if (!settings.choice(STREAM).equals("none")) {
      checkSuperscalar(settings);
    }
    if (!settings.choice(TIMED).equals("plain")) {
      checkFrontEnd(settings);
    }
  }

  private static void checkIdeal(Settings settings) throws Violation {
    String reason = "ideal.analyse needs each block's history whole";
    require(settings, "ideal.analyse", reason, "sampling.period", "0");
    long set = settings.number("ideal.block_size") * settings.number("ideal.cache_ways");
    long size = settings.bytes("ideal.cache_size");
    if (size % set != 0) {
      throw new Violation(
          "ideal.cache_size must be a multiple of ideal.cache_ways x ideal.block_size; the nearest is "
              + ByteSizes.format(Math.max(1, (size + set / 2) / set) * set),
          "ideal.cache_size",
          "ideal.cache_ways",
          "ideal.block_size");
    }
  }

  private static void checkSuperscalar(Settings settings) throws Violation {
    int width = settings.integer("superscalar.width");
    int line = settings.integer("superscalar.line");
    if (line != 0 && (line <= width || Integer.bitCount(line) != 1)) {
      throw new Violation(
          "superscalar.line must be a power of two above superscalar.width; the nearest is "
              + Math.max(2L * width, WholeType.nearestPowerOfTwo(line)),
          "superscalar.line",
          "superscalar.width");
    }
    int lines = settings.integer("superscalar.cache_lines");
    if (settings.integer("superscalar.cache_ways") > lines) {
      throw new Violation(
          "superscalar.cache_ways cannot exceed superscalar.cache_lines; the nearest is " + lines,
          "superscalar.cache_ways",
          "superscalar.cache_lines");
    }
    if (settings.choice(STREAM).equals("synthetic")) {
      require(settings, STREAM, "a synthetic stream is counted whole", "sampling.period", "0");
    }
    String predicts = "superscalar.mispredictions";
    if (settings.choice(predicts).equals("predictor") && settings.file("branch.profile") != null) {
      throw new Violation(
          predicts + " = predictor copies branch.predictor alone, so it takes no branch.profile",
          "branch.profile",
          predicts);
    }
  }

  private static void checkNrpCache(Settings settings, int line) throws Violation {
    long blocks = settings.bytes("l1i.size") / line;
    if (blocks % settings.integer("nrp.divisor") != 0) {
      throw new Violation(
          "nrp.divisor must divide the " + blocks + " blocks of the instruction cache",
          "nrp.divisor",
          "l1i.size",
          TIMED);
    }
  }

  private static void checkFrontEnd(Settings settings) throws Violation {
    String timed = TIMED + " = " + settings.choice(TIMED);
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
    if (settings.choice(TIMED).equals("nrp") && settings.choice("nrp.scheme").equals("pbn")) {
      checkNrpCache(settings, line);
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
