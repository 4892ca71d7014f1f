package io.jspex.internal.hwmodel.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.HdrHistogram.Histogram;

/** All the figures of one run. Asking twice for a name gives the same counter. */
public final class Counters {
  /** Work that belongs to no line of the program, such as a rollback. */
  public static final int NO_SITE = 0;

  boolean counting = true;

  private final boolean keepsSites;

  private final Map<String, Counter> counters = new LinkedHashMap<>();
  private final List<String> names = new ArrayList<>();
  private final Map<String, Supplier<Number>> derived = new HashMap<>();
  private final Map<String, Histogram> histograms = new TreeMap<>();
  private final List<String> columns = new ArrayList<>();

  /** A row of columns for each site that has been charged; the first row is never reported. */
  private long[] table = new long[0];

  private int tableUsed;
  private int[] rowOfSite = new int[1024];
  private int row;
  private int secondRow;
  private int thirdRow;

  public Counters() {
    this(true);
  }

  /** Without sites, every counter has only its total. */
  public Counters(boolean keepsSites) {
    this.keepsSites = keepsSites;
  }

  public boolean keepsSites() {
    return keepsSites;
  }

  public Counter counter(String name) {
    return counter(name, false);
  }

  /** A counter that is also kept for each site. All are made before any site is charged. */
  public Counter siteCounter(String name) {
    return counter(name, true);
  }

  private Counter counter(String name, boolean bySite) {
    Counter counter = counters.get(name);
    if (counter == null) {
      counter = new Counter(this, bySite ? addColumn(name) : Counter.NOT_BY_SITE);
      counters.put(name, counter);
      names.add(name);
    }
    return counter;
  }

  private int addColumn(String name) {
    if (tableUsed > columns.size()) {
      throw new IllegalStateException(name + " was made after a site had been charged");
    }
    columns.add(name);
    tableUsed = columns.size();
    table = new long[tableUsed];
    return columns.size() - 1;
  }

  /** A figure that is worked out when the run ends. */
  public void derive(String name, Supplier<Number> value) {
    derived.put(name, value);
  }

  /** Reports a distribution as its mean, median, 99th percentile and maximum. */
  public Histogram histogram(String name) {
    Histogram histogram = new Histogram(3);
    histograms.put(name, histogram);
    derive(name + ".mean", histogram::getMean);
    derive(name + ".p50", () -> histogram.getValueAtPercentile(50));
    derive(name + ".p99", () -> histogram.getValueAtPercentile(99));
    derive(name + ".max", histogram::getMaxValue);
    return histogram;
  }

  /** Drops every other figure so far from the result, for a machine that does not measure them. */
  public void keepOnly(Set<String> measured) {
    counters.keySet().retainAll(measured);
    names.retainAll(measured);
    derived.keySet().retainAll(measured);
    histograms.keySet().retainAll(measured);
  }

  /** While this is off, counters ignore what is added to them. */
  public void setCounting(boolean on) {
    counting = on;
  }

  /** Charges site counters to {@code site} from now on. */
  public void chargeTo(int site) {
    row = rowOf(site);
  }

  /** Charges them to three sites at once, such as a line, a field and an allocation. */
  public void chargeTo(int site, int second, int third) {
    row = rowOf(site);
    secondRow = rowOf(second);
    thirdRow = rowOf(third);
  }

  private int rowOf(int site) {
    if (site == NO_SITE || !keepsSites) {
      return 0;
    }
    int known = site < rowOfSite.length ? rowOfSite[site] : 0;
    return known != 0 ? known : addRow(site);
  }

  private int addRow(int site) {
    if (site >= rowOfSite.length) {
      rowOfSite = Arrays.copyOf(rowOfSite, 2 * site);
    }
    if (tableUsed + columns.size() > table.length) {
      table = Arrays.copyOf(table, 2 * tableUsed);
    }
    rowOfSite[site] = tableUsed;
    tableUsed += columns.size();
    return rowOfSite[site];
  }

  void addToSite(int site, int column, long amount) {
    int place = rowOf(site) + column;
    table[place] += amount;
  }

  void addToSites(int column, long amount) {
    long[] counts = table;
    counts[row + column] += amount;
    if ((secondRow | thirdRow) != 0) {
      counts[secondRow + column] += amount;
      counts[thirdRow + column] += amount;
    }
  }

  /** Sets every counter to zero; derived figures are their owners' business. */
  public void reset() {
    counters.values().forEach(counter -> counter.value = 0);
    Arrays.fill(table, 0);
  }

  /** The counters' names, in the order of {@link #totals}. */
  public List<String> names() {
    return names;
  }

  public long[] totals() {
    long[] totals = new long[names.size()];
    int index = 0;
    for (Counter counter : counters.values()) {
      totals[index++] = counter.value;
    }
    return totals;
  }

  public SortedMap<String, Number> snapshot() {
    SortedMap<String, Number> all = new TreeMap<>();
    counters.forEach((name, counter) -> all.put(name, counter.value()));
    derived.forEach((name, value) -> all.put(name, value.get()));
    return all;
  }

  /** The buckets of each distribution that has any values. */
  public Map<String, List<Bucket>> buckets() {
    Map<String, List<Bucket>> buckets = new TreeMap<>();
    histograms.forEach((name, histogram) -> buckets.put(name, Bucket.of(histogram)));
    buckets.values().removeIf(List::isEmpty);
    return buckets;
  }

  /** The non-zero counts of each site that has any. */
  public Map<Integer, Map<String, Long>> bySite() {
    Map<Integer, Map<String, Long>> sites = new TreeMap<>();
    for (int site = 0; site < rowOfSite.length; site++) {
      Map<String, Long> counts = null;
      for (int column = 0; rowOfSite[site] != 0 && column < columns.size(); column++) {
        long count = table[rowOfSite[site] + column];
        if (count != 0) {
          counts = counts == null ? new TreeMap<>() : counts;
          counts.put(columns.get(column), count);
        }
      }
      if (counts != null) {
        sites.put(site, counts);
      }
    }
    return sites;
  }
}
