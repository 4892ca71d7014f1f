package io.jspex.internal.hwmodel.result;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A result's variants, the fastest first, as the summary and the report show them.
 *
 * @param cache the one that most variants change, whose misses and prefetches are compared
 */
public record Ranking(String cache, List<Entry> entries) {
  /**
   * One variant. A figure that is undefined is NaN.
   *
   * @param changes empty for the machine itself
   * @param ownCycles those of the machine itself
   */
  public record Entry(
      String name, String changes, Map<String, Number> stats, String cache, long ownCycles) {
    public long cycles() {
      return cyclesOf(stats);
    }

    public double speedup() {
      return cycles() == 0 ? Double.NaN : (double) ownCycles / cycles();
    }

    public long misses() {
      return Stream.of("instr", "read", "write", "misc")
          .mapToLong(kind -> stats.getOrDefault(cache + ".misses." + kind, 0).longValue())
          .sum();
    }

    public double coverage() {
      return prefetch("coverage");
    }

    public double accuracy() {
      return prefetch("accuracy");
    }

    public double traffic() {
      return prefetch("traffic");
    }

    private double prefetch(String figure) {
      return stats.getOrDefault(cache + ".prefetch." + figure, Double.NaN).doubleValue();
    }
  }

  /** Null for a result without variants. */
  public static @Nullable Ranking of(RunResult result) {
    List<RunResult.Row> rows = result.tables().getOrDefault("variants", List.of());
    if (rows.isEmpty()) {
      return null;
    }
    String cache = mostChanged(rows, result.stats().containsKey("l1u.bytes_from") ? "l1u" : "l1d");
    long own = cyclesOf(result.stats());
    return new Ranking(
        cache,
        rows.stream()
            .map(
                row ->
                    new Entry(label(row, "name"), label(row, "changes"), row.stats(), cache, own))
            .toList());
  }

  private static long cyclesOf(Map<String, Number> stats) {
    return stats.getOrDefault("cycles", 0).longValue();
  }

  private static String label(RunResult.Row row, String name) {
    return row.labels().getOrDefault(name, "").toString();
  }

  private static String mostChanged(List<RunResult.Row> rows, String usual) {
    String most = usual;
    for (String cache : SummaryRows.CACHES) {
      most = changing(rows, cache) > changing(rows, most) ? cache : most;
    }
    return most;
  }

  private static long changing(List<RunResult.Row> rows, String cache) {
    return rows.stream().filter(row -> label(row, "changes").contains(cache + ".")).count();
  }

  public boolean hasPrefetchers() {
    return entries.stream().anyMatch(entry -> !Double.isNaN(entry.coverage()));
  }
}
