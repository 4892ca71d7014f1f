package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.result.RunResult.Row;
import io.jspex.internal.hwmodel.settings.Baselines;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.ValueRules;
import io.jspex.internal.hwmodel.settings.Variant;
import io.jspex.internal.hwmodel.settings.Variants;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.value.correlation.CorrelationFigures;
import io.jspex.internal.hwmodel.wrongpath.WrongPaths;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * The machines that watch one run: the one that the settings describe, its variants, and the
 * baselines of those that prefetch or correlate addresses. The first leads: its clocks decide how a
 * live program's threads interleave, and only it counts by source line. The others see what a trace
 * of its run would hold.
 */
public final class Panel {
  private static final int LARGEST_FACTOR = 64;

  /** Says why a machine cannot use the source of the references, or returns null. */
  public interface Fit {
    @Nullable String misfit(Settings settings);
  }

  private final Symbols symbols;
  private final Seat lead;

  /** Machines that are alike run once. */
  private final Map<Map<String, Object>, Seat> seats = new LinkedHashMap<>();

  private final Map<Variant, Settings> variants = new LinkedHashMap<>();
  private final Map<String, String> leftOut = new LinkedHashMap<>();
  private final @Nullable Batches batches;
  private final ReferenceSink sink;

  /**
   * Builds cold machines.
   *
   * @throws UsageException if a file that a machine needs cannot be read
   */
  public Panel(Settings settings, Symbols symbols, Fit fit) {
    this.symbols = symbols;
    lead = new Seat(new ObservedMachine(settings, symbols));
    seats.put(settings.hardware(), lead);
    for (Variant variant : settings.variants()) {
      Settings own = variant.settings();
      String misfit = own == null ? variant.misfit() : fit.misfit(own);
      if (own != null && misfit == null) {
        variants.put(variant, own);
        seatBaselines(own, true);
        seat(own);
      } else {
        leftOut.put(variant.name(), String.valueOf(misfit));
      }
    }
    seatBaselines(settings, !settings.variants().isEmpty());
    List<ReferenceSink> sinks = seats.values().stream().map(seat -> seat.sink).toList();
    // A wrong path cannot be kept for later, and a user's part may not be safe on other threads.
    boolean inStep =
        sinks.size() == 1
            || WrongPaths.areExecuted(settings)
            || settings.file("plugin.path") != null;
    boolean values = seats.values().stream().anyMatch(seat -> seat != lead && seat.needsValues());
    batches = inStep ? null : new Batches(lead.sink, sinks.subList(1, sinks.size()), values);
    sink = batches != null ? batches : sinks.size() == 1 ? lead.sink : new Relay(sinks);
  }

  private Seat seat(Settings settings) {
    return seats.computeIfAbsent(
        settings.hardware(),
        unused -> new Seat(new ObservedMachine(settings, symbols, new Counters(false))));
  }

  private void seatBaselines(Settings settings, boolean always) {
    Settings uncorrelated = ValueRules.baselineOf(settings);
    if (uncorrelated != null) {
      seat(uncorrelated);
    }
    if (Baselines.hasPrefetcher(settings) && (always || settings.flag("prefetch.baseline"))) {
      seat(Baselines.withoutPrefetchers(settings));
      for (String cache : CacheShapes.present(settings)) {
        largerBaselines(settings, cache).forEach(this::seat);
      }
    }
  }

  /** Each has twice the cache of the one before. */
  private static List<Settings> largerBaselines(Settings settings, String cache) {
    List<Settings> larger = new ArrayList<>();
    if (settings.flag("prefetch.equal_size") && CacheShapes.prefetches(settings, cache)) {
      for (int times = 2; times <= LARGEST_FACTOR; times *= 2) {
        Settings next = Baselines.enlarged(Baselines.withoutPrefetchers(settings), cache, times);
        if (next != null) {
          larger.add(next);
        }
      }
    }
    return larger;
  }

  public ObservedMachine lead() {
    return lead.machine;
  }

  /** Where the references go. */
  public ReferenceSink sink() {
    return sink;
  }

  public boolean wantsBranchLabels() {
    return seats.values().stream().anyMatch(seat -> seat.machine.wantsBranchLabels());
  }

  /** Shares the other machines' work among ordinary threads. */
  public void startHelpers() {
    startHelpers(Crew.ORDINARY_THREADS);
  }

  /** Shares the other machines' work among threads from this factory. */
  public void startHelpers(ThreadFactory helpers) {
    if (batches != null) {
      batches.crew.startHelpers(helpers);
    }
  }

  /** Lets the helping threads end; {@link #finish} does that too. */
  public void close() {
    if (batches != null) {
      batches.crew.close();
    }
  }

  /**
   * Ends the run.
   *
   * @param fit for what only the whole run has shown
   */
  public Observation finish(Fit fit) {
    if (batches != null) {
      batches.flush();
    }
    close();
    Settings settings = lead.machine.settings;
    List<String> notes = new ArrayList<>();
    Map<String, Number> own = figuresOf(settings, notes);
    List<Row> rows = new ArrayList<>();
    variants.forEach(
        (variant, changed) -> {
          String misfit = fit.misfit(changed);
          if (misfit == null && !seat(changed).machine.knewAllCode()) {
            misfit = MethodCode.need(changed) + ", and some that ran were not known";
          }
          if (misfit == null) {
            rows.add(VariantRows.of(variant, figuresOf(changed, notes)));
          } else {
            leftOut.put(variant.name(), misfit);
          }
        });
    if (!rows.isEmpty() && settings.flag("zero_latency")) {
      notes.add(
          "memory takes no time on this machine, so compare the variants' misses, not their cycles");
    }
    long busy =
        own.getOrDefault("instructions", 0).longValue()
            + own.getOrDefault("stall_cycles", 0).longValue()
            - own.getOrDefault("tsma.saved_cycles", 0).longValue();
    if (seats.size() > 1 && own.getOrDefault("cycles", 0).longValue() < busy) {
      notes.add(
          "variants and baselines saw the threads in this machine's order, so small differences in their cycles mean little");
    }
    leftOut.forEach((name, why) -> notes.add("the variant " + name + " was left out: " + why));
    Map<String, List<Row>> tables =
        settings.variants().isEmpty()
            ? Map.of()
            : Map.of(Variants.KEY, VariantRows.ranked(settings.name(), own, rows));
    return lead.observation().with(own, tables, notes.stream().distinct().toList());
  }

  private Map<String, Number> figuresOf(Settings settings, List<String> notes) {
    Seat seat = seat(settings);
    Map<String, Number> stats = seat.observation().stats();
    if (seat != lead) {
      // Only the leading machine follows which bytes of a line were used.
      stats.keySet().removeIf(name -> name.startsWith("sharing."));
      notes.addAll(seat.machine.parts.notes);
    }
    Seat baseline =
        Baselines.hasPrefetcher(settings)
            ? seats.get(Baselines.withoutPrefetchers(settings).hardware())
            : null;
    Settings uncorrelated = ValueRules.baselineOf(settings);
    if (uncorrelated != null) {
      CorrelationFigures.addAgainst(stats, seat(uncorrelated).observation().stats());
    }
    PrefetchFigures figures = new PrefetchFigures(settings, stats);
    figures.addOwn();
    if (baseline != null) {
      Map<String, Number> without = baseline.observation().stats();
      figures.addAgainst(without);
      for (String cache : CacheShapes.present(settings)) {
        List<Map<String, Number>> growing = new ArrayList<>(List.of(without));
        largerBaselines(settings, cache)
            .forEach(each -> growing.add(seat(each).observation().stats()));
        if (growing.size() > 1) {
          figures.addEqualSize(cache, growing, notes);
        }
      }
    }
    return stats;
  }
}
