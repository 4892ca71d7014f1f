package io.jspex.internal.hwmodel.settings;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;
import java.util.HashMap;
import java.util.Map;

/** What a processor with several hardware contexts can be combined with. */
public final class ContextRules {
  private static final String KEY = "contexts.remote";

  private ContextRules() {}

  public static boolean hasContexts(Settings settings) {
    return !settings.choice(KEY).equals("none");
  }

  /** Whether it has contexts, and the program's own threads run in them. */
  public static boolean runsProgram(Settings settings) {
    return hasContexts(settings) && !settings.choice(KEY).equals("synthetic");
  }

  /**
   * The settings that the caches are built from. Contexts share those of one core, and where misses
   * are remote, the processor times memory itself.
   */
  public static Settings ofCaches(Settings settings) {
    if (!hasContexts(settings)) {
      return settings;
    }
    Map<String, Object> changes = new HashMap<>(Map.of("cores", 1L, "cores_per_tile", 1L));
    if (settings.choice(KEY).equals("misses")) {
      changes.put("memory.latency", 0L);
    }
    return settings.with(changes);
  }

  static void check(Settings settings) throws Violation {
    if (!hasContexts(settings)) {
      return;
    }
    String clock = " needs the time of each access, which contexts learn only later";
    for (String cache : CacheShapes.present(settings)) {
      String key = cache.concat(".prefetcher");
      refuse(!settings.choice(key).equals("none"), key, clock);
    }
    refuse(!settings.choice("l1d.buffer").equals("none"), "l1d.buffer", clock);
    refuse(settings.integer("wrongpath.depth") > 0, "wrongpath.depth", clock);
    refuse(settings.choice("memory.port").equals("queued"), "memory.port", clock);
    refuse(!settings.isDefault("fetch.front_end"), "fetch.front_end", clock);
    refuse(!settings.isDefault("retention.unit"), "retention.unit", clock);
    refuse(settings.number("observe.interval") > 0, "observe.interval", clock);
    refuse(
        settings.flag("prefetch.software"),
        "prefetch.software",
        " is for cores; contexts.prefetch says what a context does with a Prefetch call");
    refuse(
        settings.flag("harm.classify"), "harm.classify", " needs cores with caches of their own");
    refuse(
        settings.choice(KEY).equals("synthetic") && settings.number("sampling.period") > 0,
        "sampling.period",
        " samples a program, and synthetic threads replace that");
  }

  private static void refuse(boolean broken, String key, String why) throws Violation {
    if (broken) {
      throw new Violation(key + why + "; turn it or " + KEY + " off", key, KEY);
    }
  }
}
