package io.jspex.internal.cli.sweep.store;

import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.settings.Variants;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a sweep takes from a {@code result.json}.
 *
 * @param machine the effective settings, as text
 * @param variants each variant's counters, by its changes
 * @param modelFailure why the counters cover only part of the run, if they do
 */
public record Figures(
    Map<String, String> machine,
    Map<String, Number> stats,
    Map<String, Map<String, Number>> variants,
    Map<String, Object> answer,
    int skipped,
    boolean isEstimate,
    List<String> notes,
    Optional<String> modelFailure) {
  private static final int NEWEST_RESULT_FORMAT = 1;

  /** The class under which the agent lists its own failure as skipped. */
  private static final String AGENT = "io.jspex";

  public static Figures read(Path folder) {
    Json json = Json.read(folder.resolve(ResultFile.NAME), NEWEST_RESULT_FORMAT);
    Map<String, String> machine = new LinkedHashMap<>();
    json.get("machine").members().forEach((key, value) -> machine.put(key, value.toString()));
    Map<String, Map<String, Number>> variants = new LinkedHashMap<>();
    if (!json.get(Variants.KEY).isNull()) {
      json.get(Variants.KEY)
          .items()
          .forEach(row -> variants.put(row.get("changes").text(), statsOf(row)));
    }
    Map<String, Object> answer = new LinkedHashMap<>();
    json.get("answer").members().forEach((key, value) -> answer.put(key, value.scalar()));
    List<Json> skipped = json.get("skipped").items();
    return new Figures(
        machine,
        statsOf(json),
        variants,
        answer,
        skipped.size(),
        !json.get("estimate").isNull() && json.get("estimate").flag(),
        json.get("notes").isNull() ? List.of() : json.get("notes").texts(),
        skipped.stream()
            .filter(row -> row.get("class").text().equals(AGENT))
            .map(row -> row.get("reason").text())
            .filter(reason -> reason.startsWith("jspex failed"))
            .findFirst());
  }

  private static Map<String, Number> statsOf(Json owner) {
    Map<String, Number> stats = new LinkedHashMap<>();
    for (Map.Entry<String, Json> counter : owner.get("stats").members().entrySet()) {
      if (!counter.getValue().isNull()) {
        stats.put(counter.getKey(), counter.getValue().number());
      }
    }
    return stats;
  }
}
