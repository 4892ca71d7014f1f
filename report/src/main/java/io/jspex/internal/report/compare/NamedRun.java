package io.jspex.internal.report.compare;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.report.run.Stats;
import java.util.Map;

/** A result, under the name that the user gave for it. */
public record NamedRun(String name, RunResult result) {
  /** A counter's total, or NaN if this run does not have it. */
  double total(String counter) {
    return valueIn(result.stats(), counter, Double.NaN);
  }

  boolean countsByLine(String counter) {
    return total(counter) == 0
        || result.sites().stream().anyMatch(site -> valueIn(site.stats(), counter, 0) != 0);
  }

  /** A name such as {@code l1d.misses} stands for the sum of its kinds. */
  static double valueIn(Map<String, Number> stats, String counter, double ifAbsent) {
    Number value = stats.get(counter);
    if (value != null) {
      return value.doubleValue();
    }
    boolean isSum = counter.endsWith(".misses") && !new Stats(stats).parts(counter).isEmpty();
    return isSum ? (double) new Stats(stats).sum(counter) : ifAbsent;
  }
}
