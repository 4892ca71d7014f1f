package io.jspex.internal.cli.claims;

import io.jspex.internal.cli.sweep.plan.Point;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;

/**
 * The runs of a paper's experiments, as quantities see them.
 *
 * @param labels of each run
 * @param counters gives a run's counter by name, or NaN
 */
record Runs(
    List<Map<String, String>> labels, ToDoubleBiFunction<Map<String, String>, String> counters) {
  static final String EXPERIMENT = "experiment";
  static final String WORKLOAD = "workload";

  /** The counter in each run that has the chosen labels; its other labels stay free. */
  Series counter(String name, String experiment, Map<String, String> chosen) {
    Map<String, String> wanted = new LinkedHashMap<>(Map.of(EXPERIMENT, experiment));
    wanted.putAll(chosen);
    Map<Map<String, String>, Double> values = new LinkedHashMap<>();
    for (Map<String, String> run : labels) {
      if (run.entrySet().containsAll(wanted.entrySet())) {
        Map<String, String> free = new LinkedHashMap<>(run);
        free.keySet().removeAll(wanted.keySet());
        values.put(free, counters.applyAsDouble(run, name));
      }
    }
    if (values.isEmpty()) {
      throw new UsageException("no run has " + Point.describe(wanted));
    }
    return new Series(values);
  }
}
