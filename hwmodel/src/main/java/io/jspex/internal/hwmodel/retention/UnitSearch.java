package io.jspex.internal.hwmodel.retention;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Samples units for an interval each, longest retention first, until one is too short.
 *
 * <p>PART is Algorithm 1 of "A Study of Runtime Adaptive Prefetching for STTRAM L1 Caches", Kuan
 * and Adegbija: a unit is too short once the share of prefetches that expire unused has doubled.
 * The paper only cites LARS, so ours is a substitute: a unit is too short once its misses exceed
 * those of the first by a tolerance. PART's fallback goes on by that rule from where it is.
 */
final class UnitSearch {
  private static final double FEW_PREFETCHES = 0.001;
  private static final double LEAST_BASE = 0.0002;

  /** What decides. */
  enum Rule {
    MISSES,
    PREFETCHES,
    PREFETCHES_UNLESS_FEW
  }

  private final List<CellUnit> candidates;
  private final double tolerance;
  private final List<IntervalCounts> samples = new ArrayList<>();
  private Rule rule;
  private int choice;

  /** The paper's baseExpiredPF; zero until it is set. */
  private double base;

  private boolean over;

  UnitSearch(List<CellUnit> candidates, Rule rule, double tolerance) {
    this.candidates = candidates;
    this.rule = rule;
    this.tolerance = tolerance;
  }

  /** The unit to sample next or, once the search is over, the one chosen. */
  CellUnit unit() {
    return candidates.get(over ? choice : samples.size());
  }

  boolean isOver() {
    return over;
  }

  IntervalCounts chosenSample() {
    return samples.get(choice);
  }

  Map<CellUnit, IntervalCounts> samples() {
    Map<CellUnit, IntervalCounts> byUnit = new LinkedHashMap<>();
    for (int i = 0; i < samples.size(); i++) {
      byUnit.put(candidates.get(i), samples.get(i));
    }
    return byUnit;
  }

  /** Takes the interval that has just run on {@link #unit}. */
  void judge(IntervalCounts interval) {
    IntervalCounts sample = new IntervalCounts();
    sample.add(interval);
    samples.add(sample);
    boolean accepted = accepts(sample);
    if (accepted) {
      choice = samples.size() - 1;
    }
    over = !accepted || samples.size() == candidates.size();
  }

  private boolean accepts(IntervalCounts sample) {
    if (rule == Rule.MISSES) {
      return sample.missRate() <= (1 + tolerance) * samples.get(0).missRate();
    }
    if (rule == Rule.PREFETCHES_UNLESS_FEW && sample.prefetchShare() <= FEW_PREFETCHES) {
      rule = Rule.MISSES;
      return true;
    }
    if (base > 0) {
      return sample.expiredShare() < 2 * base;
    }
    base = sample.expiredShare() > LEAST_BASE ? sample.expiredShare() : 0;
    return true;
  }
}
