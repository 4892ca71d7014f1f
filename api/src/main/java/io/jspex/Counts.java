package io.jspex;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What one {@link Simulation} counted, under the names that {@code result.json} uses. */
public final class Counts {
  private final Map<String, Number> counters;
  private final List<String> skipped;
  private final String summary;

  @SuppressWarnings(
      "unchecked") // The agent has its own copy of the API, so it uses the JDK's types.
  Counts(Map<String, Object> result) {
    counters =
        Collections.unmodifiableMap(
            (Map<String, Number>) Objects.requireNonNull(result.get("stats")));
    skipped = List.copyOf((List<String>) Objects.requireNonNull(result.get("skipped")));
    summary = String.valueOf(result.get("summary"));
  }

  /**
   * A counter's value; for a mean, which {@link #all} has exactly, the nearest whole number.
   *
   * @throws IllegalArgumentException if the machine has no such counter
   */
  public long get(String counter) {
    Number value = counters.get(counter);
    if (value == null) {
      throw new IllegalArgumentException(
          "this machine has no counter " + counter + "; it has " + counters.keySet());
    }
    return value instanceof Double ? Math.round(value.doubleValue()) : value.longValue();
  }

  /** Every counter, sorted by name. */
  public Map<String, Number> all() {
    return counters;
  }

  /** One line for each thing that could not be modelled as usual. */
  public List<String> skipped() {
    return skipped;
  }

  /** The summary that a run prints. It names the worst lines and conflicts. */
  @Override
  public String toString() {
    return summary;
  }
}
