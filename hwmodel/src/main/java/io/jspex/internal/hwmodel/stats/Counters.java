package io.jspex.internal.hwmodel.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** All the figures of one run. Asking twice for a name gives the same counter. */
public final class Counters {
  /** Work that belongs to no line of the program, such as a rollback. */
  public static final int NO_SITE = 0;

  private final Map<String, Counter> counters = new HashMap<>();
  private final Map<String, Supplier<Number>> derived = new HashMap<>();
  private final List<String> columns = new ArrayList<>();
  private long[] unattributed = new long[0];
  private long[] @Nullable [] rows = new long[1024][];
  private long[] row = unattributed;

  public Counter counter(String name) {
    return counters.computeIfAbsent(name, unused -> new Counter(this, Counter.NOT_BY_SITE));
  }

  /** A counter that is also kept for each site. All are made before any site is charged. */
  public Counter siteCounter(String name) {
    return counters.computeIfAbsent(name, this::addColumn);
  }

  private Counter addColumn(String name) {
    columns.add(name);
    unattributed = new long[columns.size()];
    row = unattributed;
    return new Counter(this, columns.size() - 1);
  }

  /** A figure that is worked out when the run ends. */
  public void derive(String name, Supplier<Number> value) {
    derived.put(name, value);
  }

  /** Reports a distribution as its mean, median, 99th percentile and maximum. */
  public Histogram histogram(String name) {
    Histogram histogram = new Histogram(3);
    derive(name + ".mean", histogram::getMean);
    derive(name + ".p50", () -> histogram.getValueAtPercentile(50));
    derive(name + ".p99", () -> histogram.getValueAtPercentile(99));
    derive(name + ".max", histogram::getMaxValue);
    return histogram;
  }

  /** Charges site counters to {@code site} from now on. */
  public void chargeTo(int site) {
    if (site == NO_SITE) {
      row = unattributed;
      return;
    }
    if (site >= rows.length) {
      rows = Arrays.copyOf(rows, 2 * site);
    }
    long[] known = rows[site];
    if (known == null) {
      known = new long[columns.size()];
      rows[site] = known;
    }
    row = known;
  }

  void addToSite(int column, long amount) {
    row[column] += amount;
  }

  public SortedMap<String, Number> snapshot() {
    SortedMap<String, Number> all = new TreeMap<>();
    counters.forEach((name, counter) -> all.put(name, counter.value()));
    derived.forEach((name, value) -> all.put(name, value.get()));
    return all;
  }

  /** The non-zero counts of each site that has any. */
  public Map<Integer, Map<String, Long>> bySite() {
    Map<Integer, Map<String, Long>> sites = new TreeMap<>();
    for (int site = 0; site < rows.length; site++) {
      long[] counts = rows[site];
      for (int column = 0; counts != null && column < counts.length; column++) {
        if (counts[column] != 0) {
          sites
              .computeIfAbsent(site, s -> new TreeMap<>())
              .put(columns.get(column), counts[column]);
        }
      }
    }
    return sites;
  }
}
