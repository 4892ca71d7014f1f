package io.jspex.internal.hwmodel.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Picks the lines, fields and allocation sites of an observed run that the summary names. */
final class WorstPlaces {
  private record Place(String name, Map<String, Number> stats) {}

  private WorstPlaces() {}

  /** The rows under each heading, worst first. */
  static Map<String, List<String>> of(RunResult result, int rows) {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    if (result.tables().isEmpty()) {
      return sections;
    }
    List<Place> lines = new ArrayList<>();
    for (RunResult.Site site : result.sites()) {
      String name = site.file() + ":" + site.line() + " in " + site.method();
      lines.add(new Place(name, site.stats()));
    }
    List<Place> fields = new ArrayList<>();
    for (RunResult.Row row : result.tables().getOrDefault("fields", List.of())) {
      fields.add(new Place(String.valueOf(row.labels().get("field")), row.stats()));
    }
    List<Place> objects = new ArrayList<>();
    for (RunResult.Row row : result.tables().getOrDefault("allocations", List.of())) {
      Map<String, Object> labels = row.labels();
      String name = labels.get("type") + " from " + labels.get("file") + ":" + labels.get("line");
      objects.add(new Place(name, row.stats()));
    }
    String cache = result.stats().containsKey("l1u.accesses.read") ? "l1u" : "l1d";
    List<String> misses = List.of(cache + ".misses.read", cache + ".misses.write");
    sections.put("worst lines", worst(lines, misses, "accesses", cache + " misses", rows));
    sections.put("worst fields", worst(fields, misses, "accesses", cache + " misses", rows));
    sections.put("worst objects", worst(objects, misses, "accesses", cache + " misses", rows));
    sections.put(
        "worst jumps",
        worst(lines, List.of("branches.mispredicted"), "branches", "mispredicted", rows));
    return sections;
  }

  private static List<String> worst(
      List<Place> places, List<String> counters, String outOf, String what, int rows) {
    List<Place> ranked = new ArrayList<>(places);
    ranked.removeIf(place -> sum(place, counters) == 0);
    ranked.sort(Comparator.comparingLong(place -> -sum(place, counters)));
    List<String> text = new ArrayList<>();
    for (Place place : ranked.subList(0, Math.min(rows, ranked.size()))) {
      text.add(
          String.format(
              Locale.ROOT,
              "%,d %s in %,d %s: %s",
              sum(place, counters),
              what,
              sum(place, List.of(outOf)),
              outOf,
              place.name()));
    }
    return text;
  }

  private static long sum(Place place, List<String> counters) {
    long sum = 0;
    for (String counter : counters) {
      sum += place.stats().getOrDefault(counter, 0).longValue();
    }
    return sum;
  }
}
