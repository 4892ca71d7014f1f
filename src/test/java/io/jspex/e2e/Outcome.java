package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a forked JVM left behind. */
record Outcome(Path folder, int status, String out, String err, JsonNode result) {
  Outcome succeeded() {
    assertThat(status).as("the status of the run in %s, which said:%n%s", folder, err).isZero();
    return this;
  }

  List<String> lines() {
    return out.lines().toList();
  }

  /** The rest of the one line of output that starts with {@code name: }. */
  String printed(String name) {
    List<String> found = out.lines().filter(line -> line.startsWith(name + ": ")).toList();
    assertThat(found).as("lines named '%s' in %s", name, folder).hasSize(1);
    return found.get(0).substring(name.length() + 2);
  }

  long stat(String name) {
    return result.required("stats").required(name).asLong();
  }

  Map<String, String> stats() {
    Map<String, String> stats = new TreeMap<>();
    result.required("stats").properties().forEach(e -> stats.put(e.getKey(), "" + e.getValue()));
    return stats;
  }

  long reruns() {
    return result.required("host").required("reruns").asLong();
  }

  /** The rows of a table of the result, each as the chosen columns with spaces between. */
  List<String> rows(String table, String... columns) {
    List<String> rows = new ArrayList<>();
    for (JsonNode row : result.required(table)) {
      List<String> cells = new ArrayList<>();
      for (String column : columns) {
        cells.add(row.required(column).asText());
      }
      rows.add(String.join(" ", cells));
    }
    return rows;
  }

  /** The sites, as {@code method:line}, at which a counter is above zero. */
  List<String> sitesWith(String counter) {
    List<String> sites = new ArrayList<>();
    for (JsonNode site : result.required("sites")) {
      if (site.path("stats").path(counter).asLong() > 0) {
        sites.add(site.path("method").asText() + ":" + site.path("line"));
      }
    }
    return sites;
  }

  String notes() {
    return result.path("notes").toString();
  }

  long at(SourceLine line, String counter) {
    return sum("sites", counter, "file", line.file(), "line", "" + line.number());
  }

  long inRegion(String name, String counter) {
    return sum("regions", counter, "name", name);
  }

  /** A counter's sum over the rows of a table that have the given columns and values, in pairs. */
  long sum(String table, String counter, String... where) {
    long sum = 0;
    for (JsonNode row : result.required(table)) {
      boolean matches = true;
      for (int i = 0; i < where.length; i += 2) {
        matches &= row.required(where[i]).asText().equals(where[i + 1]);
      }
      sum += matches ? row.path("stats").path(counter).asLong() : 0;
    }
    return sum;
  }

  void assertPartsAddUp() {
    assertThat(sumOf("core_cycles.")).as("core cycles").isEqualTo(stat("core_cycles"));
    assertThat(sumOf("stalls.")).as("stalls").isEqualTo(stat("core_cycles.stalled"));
    assertThat(sumOf("instructions.")).as("instructions").isEqualTo(stat("instructions"));
    assertThat(sumOf("aborts."))
        .as("aborts")
        .isEqualTo(stat("tasks.aborted") + result.path("stats").path("tx.aborted").asLong());
  }

  private long sumOf(String prefix) {
    return stats().keySet().stream().filter(k -> k.startsWith(prefix)).mapToLong(this::stat).sum();
  }
}
