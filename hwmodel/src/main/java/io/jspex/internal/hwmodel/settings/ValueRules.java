package io.jspex.internal.hwmodel.settings;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rules of the machines that work with values. */
public final class ValueRules {
  public static final String MODEL = "values.model";

  private static final String POLICY = "acs.policy";
  private static final int SHORTEST_LINE = 8;
  private static final int LONGEST_LINE = 64;

  private ValueRules() {}

  /** The machine without donors that this one is measured against, or null. */
  public static @Nullable Settings baselineOf(Settings settings) {
    if (!settings.choice(MODEL).equals("address-correlation")
        || settings.choice(POLICY).equals("none")
        || !settings.flag("acs.baseline")) {
      return null;
    }
    Map<String, Object> changes = new HashMap<>();
    for (Key key : Keys.all()) {
      if (key.name().startsWith("acs.") && !key.name().equals("acs.window")) {
        changes.put(key.name(), key.defaultValue());
      }
    }
    changes.put(POLICY, "none");
    return settings.with(changes);
  }

  static void check(Settings settings) throws Violation {
    if (settings.flag("trace.operands")) {
      checkTrace(settings);
    }
    String model = settings.choice(MODEL);
    if (model.equals("none")) {
      return;
    }
    // Each of these delays accesses, or keeps a clock of its own.
    requireDefault(
        settings,
        "wrongpath.depth",
        "fetch.front_end",
        "contexts.remote",
        "memory.port",
        "retention.unit");
    String exclusive = CacheShapes.cacheWith(settings, "exclusive");
    if (exclusive != null) {
      requireDefault(settings, exclusive + ".prefetcher");
    }
    switch (model) {
      case "operand-prefetch" -> checkOperands(settings);
      case "address-correlation" -> checkCorrelation(settings);
      default -> checkTraces(settings);
    }
  }

  private static void checkTrace(Settings settings) throws Violation {
    require(
        settings.file("trace.file") != null && settings.flag("trace.values"),
        "trace.operands needs a trace.file, and trace.values = true",
        "trace.operands",
        "trace.values");
  }

  private static void checkOperands(Settings settings) throws Violation {
    int largest = (1 << settings.integer("opc.count_bits")) - 1;
    require(
        settings.integer("opc.threshold") < largest,
        "COUNT stops at " + largest + ", so it could never pass opc.threshold",
        "opc.threshold",
        "opc.count_bits");
    require(
        settings.integer("opc.initial_count") <= largest,
        "opc.initial_count does not fit opc.count_bits; the nearest is " + largest,
        "opc.initial_count",
        "opc.count_bits");
    require(
        settings.number("opc.sets") * settings.number("opc.ways") <= 1 << 20,
        "opc.sets x opc.ways may be at most " + (1 << 20),
        "opc.sets",
        "opc.ways");
  }

  private static void checkCorrelation(Settings settings) throws Violation {
    require(
        !settings.choice("l1").equals("unified"),
        "address correlation needs an L1 for data alone: l1 = split or data",
        "l1",
        MODEL);
    // These fill the L1, or move its lines, at times that the tables would not know.
    requireDefault(settings, "l1d.prefetcher", "l1d.buffer", "prefetch.software");
    int line = CacheShapes.lineSize(settings, "l1d");
    require(
        line >= SHORTEST_LINE && line <= LONGEST_LINE,
        "address correlation needs L1 lines of " + SHORTEST_LINE + " to " + LONGEST_LINE + " bytes",
        "line_size",
        "l1d.line_size",
        MODEL);
    require(
        !settings.choice("acs.linking").equals("queue")
            || settings.limit("acs.links") != Integer.MAX_VALUE,
        "acs.linking = queue names each donor, so it needs a number for acs.links",
        "acs.linking",
        "acs.links");
  }

  private static void checkTraces(Settings settings) throws Violation {
    require(
        settings.integer("tsma.min_length") <= settings.integer("tsma.max_length"),
        "tsma.min_length cannot be more than tsma.max_length",
        "tsma.min_length",
        "tsma.max_length");
    require(
        settings.integer("tsma.table_entries") % settings.integer("tsma.table_ways") == 0,
        "tsma.table_entries must be a multiple of tsma.table_ways",
        "tsma.table_entries",
        "tsma.table_ways");
    require(
        settings.bytes("tsma.l1_size") % settings.number("tsma.l1_line_size") == 0,
        "tsma.l1_size must be a multiple of tsma.l1_line_size",
        "tsma.l1_size",
        "tsma.l1_line_size");
  }

  private static void requireDefault(Settings settings, String... keys) throws Violation {
    for (String key : keys) {
      if (!settings.isDefault(key)) {
        throw new Violation(
            "%s = %s cannot be combined with %s = %s"
                .formatted(MODEL, settings.choice(MODEL), key, settings.effective().get(key)),
            key,
            MODEL);
      }
    }
  }

  private static void require(boolean holds, String problem, String... keys) throws Violation {
    if (!holds) {
      throw new Violation(problem, keys);
    }
  }
}
