package io.jspex.internal.hwmodel.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a run's wrong paths did to the correct path's misses in the data L1, by mispredicted line.
 */
public final class BranchEffects {
  /** One line's branches. */
  public record Line(String name, long mispredicted, long wrongMisses, long saved, long caused) {
    /** The misses that the correct path was spared; negative if it had more. */
    public long net() {
      return saved - caused;
    }
  }

  private final RunResult result;
  private final String cache;
  private final List<Line> lines = new ArrayList<>();

  private BranchEffects(RunResult result, String cache) {
    this.result = result;
    this.cache = cache;
    for (RunResult.Site site : result.sites()) {
      Map<String, Number> stats = site.stats();
      lines.add(
          new Line(
              site.file() + ":" + site.line() + " in " + site.method(),
              count(stats, "branches.mispredicted"),
              count(stats, cache + ".wrongpath.misses"),
              count(stats, cache + ".wrongpath.saved"),
              count(stats, cache + ".wrongpath.caused")));
    }
    lines.sort(Comparator.comparingLong(line -> -Math.abs(line.net())));
  }

  /** Null for a run without wrong paths. */
  public static @Nullable BranchEffects of(RunResult result) {
    if (count(result.stats(), "wrongpath.instructions") == 0) {
      return null;
    }
    return new BranchEffects(
        result, result.stats().containsKey("l1u.accesses.read") ? "l1u" : "l1d");
  }

  private static long count(Map<String, Number> stats, String name) {
    return stats.getOrDefault(name, 0).longValue();
  }

  public String cache() {
    return cache;
  }

  /** A counter of the cache's wrong paths, by the rest of its name. */
  public long total(String name) {
    return count(result.stats(), cache + ".wrongpath." + name);
  }

  /** The correct path's misses, as they would have been without wrong paths. */
  public long missesWithout() {
    long misses = total("saved") - total("caused");
    for (String kind : List.of("instr", "read", "write", "misc")) {
      misses += count(result.stats(), cache + ".misses." + kind);
    }
    return misses;
  }

  /** The lines that saved more misses than they caused, best first. */
  public List<Line> helping() {
    return lines.stream().filter(line -> line.net() > 0).toList();
  }

  /** Those that caused more than they saved, worst first. */
  public List<Line> polluting() {
    return lines.stream().filter(line -> line.net() < 0).toList();
  }
}
