package io.jspex.internal.hwmodel.result;

import io.jspex.internal.hwmodel.stats.Bucket;
import io.jspex.internal.hwmodel.stats.TimelineData;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a run reports; the members of {@code result.json}.
 *
 * @param machine the effective settings, by full key
 * @param stats counters by name: a {@code Long}, or a {@code Double} for a mean
 * @param answer what the program gave to {@code Answers}: a {@code Long} or a {@code String}
 * @param host figures that depend on the host: numbers and strings
 * @param tables further breakdowns of the counters, by the name of their member
 * @param notes what a reader must know to understand the figures
 * @param histograms the distributions that {@code stats} summarises, by name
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
    List<String> notes,
    Map<String, List<Bucket>> histograms,
    @Nullable TimelineData timeline) {

  /** A result with no histograms, and no timeline. */
  public RunResult(
      Map<String, Object> machine,
      Map<String, Number> stats,
      Map<String, Object> answer,
      List<Site> sites,
      List<Sharing> sharing,
      List<Skipped> skipped,
      Map<String, Object> host,
      Map<String, List<Row>> tables,
      List<String> notes) {
    this(machine, stats, answer, sites, sharing, skipped, host, tables, notes, Map.of(), null);
  }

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

  /** The same result with these tables and notes in place of its own. */
  public RunResult with(Map<String, List<Row>> newTables, List<String> newNotes) {
    return new RunResult(
        machine,
        stats,
        answer,
        sites,
        sharing,
        skipped,
        host,
        newTables,
        newNotes,
        histograms,
        timeline);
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

  /**
   * Conflicts between two source lines, each given as {@code File.java:LINE}.
   *
   * @param abortedCycles the core cycles of the attempts that they aborted, and of those attempts'
   *     descendants; 0 on a machine that does not say
   */
  public record Sharing(
      String kind, long count, String location, String victim, String cause, long abortedCycles) {
    public static final Comparator<Sharing> WORST_FIRST =
        Comparator.comparingLong(Sharing::count).reversed().thenComparing(Sharing::toString);

    public Sharing(String kind, long count, String location, String victim, String cause) {
      this(kind, count, location, victim, cause, 0);
    }
  }

  /** Something that was not modelled; {@code method} is empty where it is a whole class. */
  public record Skipped(String className, String method, String reason) {}
}
