package io.jspex.internal.hwmodel.result;

import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Everything that a run reports; the members of {@code result.json}.
 *
 * @param machine the effective settings, by full key
 * @param stats counters by name: a {@code Long}, or a {@code Double} for a mean
 * @param answer what the program gave to {@code Answers}: a {@code Long} or a {@code String}
 * @param host figures that depend on the host: numbers and strings
 * @param tables further breakdowns of the counters, by the name of their member
 * @param notes what a reader must know to understand the figures
 */
public record RunResult(
    Map<String, Object> machine,
    Map<String, Number> stats,
    Map<String, Object> answer,
    List<Site> sites,
    List<Sharing> sharing,
    List<Skipped> skipped,
    Map<String, Object> host,
    Map<String, List<Row>> tables,
    List<String> notes) {

  /** A result with no further tables, and no notes. */
  public RunResult(
      Map<String, Object> machine,
      Map<String, Number> stats,
      Map<String, Object> answer,
      List<Site> sites,
      List<Sharing> sharing,
      List<Skipped> skipped,
      Map<String, Object> host) {
    this(machine, stats, answer, sites, sharing, skipped, host, Map.of(), List.of());
  }

  /** Whether the counts are scaled up from samples. */
  public boolean isEstimate() {
    return stats.containsKey("sampling.scale");
  }

  /** The counters of one method, field, region and so on, which its labels identify. */
  public record Row(Map<String, Object> labels, Map<String, Number> stats) {}

  /** The counters of one source line; {@code line} is 0 where the class file has none. */
  public record Site(
      String className, String method, String file, int line, Map<String, Number> stats) {}

  /** Conflicts between two source lines, each given as {@code File.java:LINE}. */
  public record Sharing(String kind, long count, String location, String victim, String cause) {
    public static final Comparator<Sharing> WORST_FIRST =
        Comparator.comparingLong(Sharing::count).reversed().thenComparing(Sharing::toString);
  }

  /** Something that was not modelled; {@code method} is empty where it is a whole class. */
  public record Skipped(String className, String method, String reason) {}
}
