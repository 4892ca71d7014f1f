package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.retention.CellUnit;
import io.jspex.internal.hwmodel.retention.IntervalCounts;
import io.jspex.internal.hwmodel.retention.Tuner;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Ratios;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The figures of all cores' {@link Retention} parts together. */
final class RetentionLedger {
  private static final int FEMTOJOULES_PER_PICOJOULE = 1000;

  final List<Retention> parts = new ArrayList<>();
  final Counter accessCycles;
  final Counter expired;
  final Counter expiredDirty;
  final Counter expiredUnused;
  final Counter expirationMisses;
  final Counter reloaded;
  final Counter recovered;
  final Counter requests;
  final Counter prefetches;
  final Counter migrations;
  final Counter migrationCycles;
  final Counter hitEnergy;
  final Counter writeEnergy;
  final Counter migrationEnergy;

  private final CacheLevel level;
  private final Counter cycles;

  RetentionLedger(CacheLevel level) {
    this.level = level;
    Counters counters = level.counters;
    cycles = counters.counter("cycles");
    accessCycles = counters.counter("retention.access_cycles");
    expired = counters.counter("retention.expired");
    expiredDirty = counters.counter("retention.expired_dirty");
    expiredUnused = counters.counter("retention.expired_unused");
    expirationMisses = counters.siteCounter("retention.expiration_misses");
    reloaded = counters.counter("retention.reloaded");
    recovered = counters.counter("retention.recovered");
    requests = counters.counter("retention.requests");
    prefetches = counters.counter("retention.prefetches");
    migrations = counters.counter("retention.migrations");
    migrationCycles = counters.counter("retention.migration_cycles");
    hitEnergy = counters.counter("retention.energy_fj.hits");
    writeEnergy = counters.counter("retention.energy_fj.writes");
    migrationEnergy = counters.counter("retention.energy_fj.migration");
    counters.derive("retention.energy_fj.leakage", this::leakage);
    counters.derive(
        "retention.energy_fj",
        () -> hitEnergy.value() + writeEnergy.value() + migrationEnergy.value() + leakage());
  }

  /** Every cache leaks for the whole run, whether or not its core is busy. */
  private long leakage() {
    double microwattCycles = 0;
    for (Retention part : parts) {
      microwattCycles += part.leakedIn(cycles.value());
    }
    return Math.round(
        microwattCycles
            * FEMTOJOULES_PER_PICOJOULE
            / level.settings.integer("retention.clock_mhz"));
  }

  void finish(Map<String, Number> figures, List<String> notes) {
    putRatio(figures, "retention.all_pf", prefetches.value(), requests.value());
    putRatio(figures, "retention.expired_pf", expiredUnused.value(), prefetches.value());
    putRatio(figures, "retention.recovered_share", recovered.value(), expired.value());
    List<Tuner> tuners =
        parts.stream().filter(Retention::hasStarted).map(Retention::tuner).toList();
    addSamples(tuners, figures);
    addChoices(tuners.stream().filter(tuner -> !tuner.isSampling()).toList(), figures);
    if (tuners.stream().anyMatch(Tuner::isSampling)) {
      notes.add(
          "the run ended while an L1 was still sampling its retention times, so its figures are not"
              + " those of a tuned cache; lower retention.interval or raise retention.scale");
    }
    if (level.settings.bytes("l1d.size") != 32 * 1024 || level.ways != 4 || level.lineSize != 64) {
      notes.add(
          "the energies and latencies of retention.unit are those of 32 KB in 4 ways of 64-byte"
              + " lines, which this L1 is not");
    }
  }

  private static void addSamples(List<Tuner> tuners, Map<String, Number> figures) {
    Map<CellUnit, IntervalCounts> pooled = new LinkedHashMap<>();
    for (Tuner tuner : tuners) {
      tuner
          .samples()
          .forEach(
              (unit, sample) ->
                  pooled.computeIfAbsent(unit, unused -> new IntervalCounts()).add(sample));
    }
    pooled.forEach(
        (unit, sum) -> {
          String prefix = "retention.samples." + unit.label;
          putRatio(figures, prefix + ".all_pf", sum.prefetches, sum.prefetches + sum.misses);
          putRatio(figures, prefix + ".expired_pf", sum.expiredUnused, sum.prefetches);
          putRatio(figures, prefix + ".mpki", 1000 * sum.misses, sum.instructions);
        });
  }

  private static void addChoices(List<Tuner> settled, Map<String, Number> figures) {
    long microseconds = 0;
    long distances = 0;
    for (Tuner tuner : settled) {
      microseconds += tuner.unit().microseconds;
      distances += tuner.distance();
      figures.merge(
          "retention.caches." + tuner.unit().label, 1L, (sum, unused) -> sum.longValue() + 1);
    }
    if (microseconds > 0) {
      putRatio(figures, "retention.chosen_us", microseconds, settled.size());
    }
    if (distances > 0) {
      putRatio(figures, "retention.chosen_distance", distances, settled.size());
    }
  }

  private static void putRatio(Map<String, Number> figures, String name, long part, long whole) {
    Ratios.put(figures, name, (double) part, (double) whole);
  }
}
