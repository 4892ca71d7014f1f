package io.jspex.internal.report.run;

import io.jspex.internal.hwmodel.result.Json;
import io.jspex.internal.report.page.Picture;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** A whole, divided into the counters that add up to it. */
public final class Shares {
  private final List<Object> parts = new ArrayList<>();
  private long sum;

  static Section cycles(Stats stats) {
    Section section = new Section("cycles", "Where the time went");
    addCycles(section, "", stats);
    addFamily(section, "Why attempts aborted", "aborts", stats, "aborts");
    return section;
  }

  /** Adds the breakdown of the cores' time, if the run has one. */
  public static void addCycles(Section section, String title, Stats stats) {
    Shares shares = new Shares();
    if (stats.has("core_cycles")) {
      boolean stallsAddUp = stats.sum("stalls") == stats.count("core_cycles.stalled");
      Map<String, Long> uses = stats.parts("core_cycles");
      for (String first : List.of("committed", "aborted")) {
        shares.add(first, first, "core_cycles." + first, uses.getOrDefault(first, 0L));
        uses.remove(first);
      }
      if (stallsAddUp) {
        uses.remove("stalled");
      }
      for (Map.Entry<String, Long> use : uses.entrySet()) {
        shares.add(
            Words.spaced(use.getKey()),
            use.getKey(),
            "core_cycles." + use.getKey(),
            use.getValue());
      }
      if (stallsAddUp) {
        shares.addParts("stalled: ", "stalled", stats, "stalls");
      }
      shares.add("not accounted for", "", "", stats.count("core_cycles") - shares.sum);
      shares.addTo(section, title, "core cycles (one cycle of one core)");
    } else if (stats.has("stall_cycles")) {
      shares.add("executing", "committed", "", stats.count("instructions"));
      shares.add("stalled", "stalled", "stall_cycles", stats.count("stall_cycles"));
      shares.addTo(section, title, "busy cycles, over all cores");
    }
  }

  static void addFamily(Section section, String title, String unit, Stats stats, String family) {
    Shares shares = new Shares();
    shares.addParts("", "", stats, family);
    shares.addTo(section, title, unit);
  }

  private void addParts(String prefix, String tone, Stats stats, String family) {
    List<Map.Entry<String, Long>> largestFirst = new ArrayList<>(stats.parts(family).entrySet());
    largestFirst.sort(Map.Entry.comparingByValue(Comparator.reverseOrder()));
    for (Map.Entry<String, Long> part : largestFirst) {
      add(
          prefix + Words.spaced(part.getKey()),
          tone,
          family + "." + part.getKey(),
          part.getValue());
    }
  }

  private void add(String label, String tone, String counter, long value) {
    if (value > 0) {
      sum += value;
      parts.add(
          Json.object(
              "label", label, "tone", tone, "help", Glossary.meaning(counter), "value", value));
    }
  }

  private void addTo(Section section, String title, String unit) {
    if (sum > 0) {
      section.add(new Picture("shares", Json.object("title", title, "unit", unit, "parts", parts)));
    }
  }
}
