package io.jspex.internal.report.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counters, looked up by name and by family. A counter that is absent counts as zero. */
public record Stats(Map<String, Number> all) {
  private static final String MISSES = ".misses.";

  /** The name under which a counter is summed with its siblings: a cache's misses of all kinds. */
  public static String folded(String counter) {
    int at = counter.indexOf(MISSES);
    return at < 0 ? counter : counter.substring(0, at + MISSES.length() - 1);
  }

  public boolean has(String counter) {
    return all.containsKey(counter);
  }

  public long count(String counter) {
    Number value = all.get(counter);
    return value == null ? 0 : value.longValue();
  }

  /** The counters named {@code FAMILY.PART}, by part. */
  public Map<String, Long> parts(String family) {
    String prefix = family + ".";
    Map<String, Long> parts = new LinkedHashMap<>();
    for (Map.Entry<String, Number> counter : all.entrySet()) {
      String name = counter.getKey();
      if (name.startsWith(prefix) && name.indexOf('.', prefix.length()) < 0) {
        parts.put(name.substring(prefix.length()), counter.getValue().longValue());
      }
    }
    return parts;
  }

  public long sum(String family) {
    long sum = 0;
    for (long part : parts(family).values()) {
      sum += part;
    }
    return sum;
  }

  /** Each OWNER that has a counter named {@code OWNER.FAMILY.PART}, such as the caches. */
  public List<String> ownersOf(String family) {
    List<String> owners = new ArrayList<>();
    for (String name : all.keySet()) {
      int at = name.indexOf("." + family + ".");
      if (at > 0 && !owners.contains(name.substring(0, at))) {
        owners.add(name.substring(0, at));
      }
    }
    return owners;
  }

  /** What the machine speculates on: each UNIT that has commits and aborts, such as {@code tx}. */
  public List<String> units() {
    List<String> units = new ArrayList<>();
    for (String name : all.keySet()) {
      String unit = name.substring(0, Math.max(0, name.length() - ".aborted".length()));
      if (name.endsWith(".aborted")
          && !List.of("core_cycles", "instructions", "spawners").contains(unit)
          && has(unit + ".committed")
          && count(unit + ".committed") + count(name) > 0) {
        units.add(unit);
      }
    }
    return units;
  }

  public String firstDataCache() {
    return sum("l1u.accesses") > 0 ? "l1u" : "l1d";
  }
}
