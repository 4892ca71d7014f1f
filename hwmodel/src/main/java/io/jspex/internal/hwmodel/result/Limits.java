package io.jspex.internal.hwmodel.result;

import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the result of a limit study, so that the summary and the report say the same of it. */
public final class Limits {
  /** The counter, kept by line, of the critical path's tasks that waited for a load. */
  public static final String DATA = "critical_path.data";

  private static final String WINDOW = "parallelism.window_";
  private static final double WORTH_A_SECOND_CORE = 1.5;

  private final RunResult result;

  private Limits(RunResult result) {
    this.result = result;
  }

  /** Null unless the run was a limit study that measured something. */
  public static @Nullable Limits of(RunResult result) {
    Limits limits = new Limits(result);
    return limits.count("critical_path") > 0 ? limits : null;
  }

  /** Of the schedule {@code unbounded}, {@code forwarding}, {@code tls} or {@code window_SIZE}. */
  public double parallelism(String schedule) {
    return result.stats().getOrDefault("parallelism." + schedule, Double.NaN).doubleValue();
  }

  /** The parallelism at each size of window. */
  public SortedMap<Integer, Double> windows() {
    SortedMap<Integer, Double> windows = new TreeMap<>();
    for (Map.Entry<String, Number> counter : result.stats().entrySet()) {
      String name = counter.getKey();
      if (name.startsWith(WINDOW) && name.substring(WINDOW.length()).matches("[0-9]{1,9}")) {
        windows.put(
            Integer.valueOf(name.substring(WINDOW.length())), counter.getValue().doubleValue());
      }
    }
    return windows;
  }

  public boolean hasTasks() {
    return count("tasks.committed") > 0;
  }

  /** Whether more cores could help, as a sentence without its capital and full stop. */
  public String verdict() {
    String whole = times(parallelism("unbounded"));
    String forwarded = times(parallelism("forwarding"));
    if (!hasTasks()) {
      return "no task ran, and the study looks for parallelism only among tasks";
    } else if (parallelism("forwarding") < WORTH_A_SECOND_CORE) {
      return "more cores cannot help much: dependences allow at most " + forwarded;
    } else if (parallelism("unbounded") < WORTH_A_SECOND_CORE) {
      return "more cores could help only if dependent tasks overlap: dependences allow "
          + whole
          + " without that, and "
          + forwarded
          + " with it";
    }
    return "more cores could help: dependences allow "
        + whole
        + ", or "
        + forwarded
        + " if dependent tasks overlap";
  }

  /** Why the figures may be wrong, in the same form; or nothing. */
  public String doubt() {
    long calls = count("unmodelled.calls");
    return calls == 0
        ? ""
        : String.format(
            Locale.ROOT,
            "the study missed the instructions and dependences of %,d %s into unmodelled code, so"
                + " there may be less parallelism than it shows",
            calls,
            calls == 1 ? "call" : "calls");
  }

  /** The line whose loads account for the most of the critical path, if any do. */
  public RunResult.@Nullable Site worstLine() {
    RunResult.Site worst = null;
    for (RunResult.Site site : result.sites()) {
      if (waitedAt(site) > (worst == null ? 0 : waitedAt(worst))) {
        worst = site;
      }
    }
    return worst;
  }

  public static long waitedAt(RunResult.Site site) {
    return site.stats().getOrDefault(DATA, 0).longValue();
  }

  /** A factor to three digits or more, such as 1.10x, 26.4x or 3,440x. */
  public static String times(double factor) {
    String format = factor < 9.995 ? "%.2fx" : factor < 99.95 ? "%.1fx" : "%,.0fx";
    return String.format(Locale.ROOT, format, factor);
  }

  private long count(String counter) {
    return result.stats().getOrDefault(counter, 0).longValue();
  }
}
