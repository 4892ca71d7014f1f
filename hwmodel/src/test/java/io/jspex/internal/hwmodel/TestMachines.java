package io.jspex.internal.hwmodel;

import io.jspex.internal.hwmodel.observe.Observation;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Short ways for tests to make a machine and to read its figures. */
public final class TestMachines {
  private TestMachines() {}

  /** The desktop machine, changed by {@code "key=value key=value"}. */
  public static Settings desktop(String assignments) {
    return preset("desktop", assignments);
  }

  public static Settings preset(String name, String assignments) {
    Map<String, String> overrides = new LinkedHashMap<>();
    for (String assignment : assignments.strip().split("\\s+")) {
      if (!assignment.isEmpty()) {
        String[] sides = assignment.split("=", 2);
        overrides.put(sides[0], sides[1]);
      }
    }
    return Settings.load(name, overrides);
  }

  public static RunResult resultOf(Observation observation) {
    return observation.toResult(Map.of(), List.of(), Map.of(), List.of());
  }

  /** The total of the counters whose names start like this; there must be one. */
  public static long sum(Map<String, Number> stats, String prefix) {
    return stats.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(prefix))
        .map(entry -> entry.getValue().longValue())
        .reduce(Long::sum)
        .orElseThrow(() -> new AssertionError("no counter " + prefix));
  }
}
