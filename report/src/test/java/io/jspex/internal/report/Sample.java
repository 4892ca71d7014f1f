package io.jspex.internal.report;

import io.jspex.internal.hwmodel.result.Json;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.stats.TimelineData;
import io.jspex.internal.report.page.PageText;
import io.jspex.internal.report.run.RunPage;
import io.jspex.internal.report.source.SourceFinder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Builds a result. Counters are given as {@code name=value}, with spaces between. */
final class Sample {
  final Map<String, Object> machine = Json.object("name", "sample", "cores", 4L);
  final Map<String, Object> answer = new LinkedHashMap<>();
  final Map<String, Object> host = new LinkedHashMap<>();
  final List<RunResult.Site> sites = new ArrayList<>();
  final List<RunResult.Sharing> sharing = new ArrayList<>();
  final List<RunResult.Skipped> skipped = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  TimelineData timeline;

  private final Map<String, Number> stats;
  private final Map<String, List<RunResult.Row>> tables = new LinkedHashMap<>();

  Sample(String counters) {
    stats = counters(counters);
  }

  static Map<String, Number> counters(String text) {
    Map<String, Number> counters = new TreeMap<>();
    for (String counter : text.strip().split("\\s+")) {
      counters.put(counter.split("=")[0], Long.parseLong(counter.split("=")[1]));
    }
    return counters;
  }

  /** A line of the method {@code shop.Cart.add}. */
  Sample line(int line, String counters) {
    sites.add(new RunResult.Site("shop.Cart", "add", "Cart.java", line, counters(counters)));
    return this;
  }

  Sample row(String table, String counters, Object... labels) {
    tables
        .computeIfAbsent(table, unused -> new ArrayList<>())
        .add(new RunResult.Row(Json.object(labels), counters(counters)));
    return this;
  }

  RunResult result() {
    return new RunResult(
        machine, stats, answer, sites, sharing, skipped, host, tables, notes, Map.of(), timeline);
  }

  /** The page's words and tables, with single spaces. */
  String text(String sources, long resultMillis, int rowLimit) throws IOException {
    try (SourceFinder finder = new SourceFinder(result(), sources, "", resultMillis)) {
      return PageText.render(new RunPage(result(), finder), rowLimit).replaceAll(" +", " ");
    }
  }

  String text() throws IOException {
    return text("", Long.MAX_VALUE, 1000);
  }
}
