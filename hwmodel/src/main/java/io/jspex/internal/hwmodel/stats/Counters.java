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

/** All the figures of one run. Asking twice for a name gives the same counter. */
public final class Counters {
  /** Work that belongs to no line of the program, such as a rollback. */
  public static final int NO_SITE = 0;

  private final Map<String, Counter> counters = new HashMap<>();
  private final Map<String, Supplier<Number>> derived = new HashMap<>();
  private final List<String> columns = new ArrayList<>();

  /** A row for each site and a column for each site counter; {@link #NO_SITE}'s is never read. */
  private long[] cells = new long[0];

  private int rowLength;
  private int rowStart;

  public Counter counter(String name) {
    return counters.computeIfAbsent(name, unused -> new Counter(this, Counter.NOT_BY_SITE));
  }

  /** A counter that is also kept for each site. All are made before any site is charged. */
  public Counter siteCounter(String name) {
    return counters.computeIfAbsent(name, this::addColumn);
  }

  private Counter addColumn(String name) {
    if (cells.length > rowLength) {
      throw new IllegalStateException(name + " was made after a site had been charged");
    }
    columns.add(name);
    rowLength = columns.size();
    cells = new long[rowLength];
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
    rowStart = site * rowLength;
    if (rowStart + rowLength > cells.length) {
      cells = Arrays.copyOf(cells, 2 * (rowStart + rowLength));
    }
  }

  void addToSite(int column, long amount) {
    cells[rowStart + column] += amount;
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
    for (int cell = rowLength; cell < cells.length; cell++) {
      if (cells[cell] != 0) {
        sites
            .computeIfAbsent(cell / rowLength, site -> new TreeMap<>())
            .put(columns.get(cell % rowLength), cells[cell]);
      }
    }
    return sites;
  }
}
