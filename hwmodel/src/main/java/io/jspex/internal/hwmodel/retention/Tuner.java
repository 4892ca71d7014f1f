package io.jspex.internal.hwmodel.retention;

import io.jspex.internal.hwmodel.prefetch.StrideStream;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Chooses one cache's unit and steers its prefetcher, at the end of each interval.
 *
 * <p>RPC is Table I of "A Study of Runtime Adaptive Prefetching for STTRAM L1 Caches", Kuan and
 * Adegbija. Our choices: it reads the chosen unit's sample, and the distance is 1 until then. The
 * paper only cites NST, so ours is a substitute: it starts at 1 and moves one of Table I's
 * distances up or down by the share of late prefetches. It waits while PART samples at degree 1.
 */
public final class Tuner {
  private static final int[] DISTANCES = {1, 4, 8, 16, 32};

  private final @Nullable StrideStream stream;
  private final CellUnit first;
  private final @Nullable UnitSearch search;
  private final boolean mapsDistance;
  private final boolean throttles;
  private final boolean samplesAtDegreeOne;
  private final int degree;
  private final double raiseAbove;
  private final double lowerBelow;
  private int distance;

  /** NST's place in {@link #DISTANCES}. */
  private int step;

  /** {@code stream} is the cache's prefetcher, if that can be steered. */
  public Tuner(Settings settings, @Nullable StrideStream stream) {
    this.stream = stream;
    String unit = settings.choice("retention.unit");
    String control = stream == null ? "fixed" : settings.choice("retention.distance");
    mapsDistance = control.equals("rpc");
    throttles = control.equals("nst");
    samplesAtDegreeOne = mapsDistance || unit.equals("part");
    degree = settings.integer("l1d.prefetch_degree");
    distance = mapsDistance || throttles ? 1 : settings.integer("l1d.prefetch_distance");
    raiseAbove = settings.fraction("retention.nst_raise");
    lowerBelow = settings.fraction("retention.nst_lower");
    boolean tuned = unit.equals("part") || unit.equals("lars");
    List<CellUnit> candidates = tuned ? CellUnit.LONGEST_FIRST : List.of(CellUnit.labelled(unit));
    first = candidates.get(0);
    search =
        tuned || mapsDistance
            ? new UnitSearch(
                candidates, ruleOf(settings), settings.fraction("retention.lars_tolerance"))
            : null;
    steer();
  }

  private static UnitSearch.Rule ruleOf(Settings settings) {
    // A prefetching machine's baseline keeps PART, which then has only misses to go by.
    if (!settings.choice("retention.unit").equals("part")
        || !CacheShapes.prefetches(settings, "l1d")) {
      return UnitSearch.Rule.MISSES;
    }
    return settings.flag("retention.fallback")
        ? UnitSearch.Rule.PREFETCHES_UNLESS_FEW
        : UnitSearch.Rule.PREFETCHES;
  }

  public CellUnit unit() {
    return search == null ? first : search.unit();
  }

  public boolean isSampling() {
    return search != null && !search.isOver();
  }

  /** Zero if the prefetcher is not one that has a distance to steer. */
  public int distance() {
    return stream == null ? 0 : distance;
  }

  int degree() {
    return samplesAtDegreeOne && isSampling() ? 1 : degree;
  }

  public Map<CellUnit, IntervalCounts> samples() {
    return search == null ? Map.of() : search.samples();
  }

  /** Acts on an interval's counts, and clears them. */
  public void endInterval(IntervalCounts counts) {
    if (throttles && !(samplesAtDegreeOne && isSampling()) && counts.prefetches > 0) {
      throttle(counts.lateShare());
    }
    if (search != null && !search.isOver()) {
      search.judge(counts);
      if (mapsDistance && search.isOver()) {
        distance = distanceFor(search.chosenSample().expiredShare());
      }
    }
    steer();
    counts.clear();
  }

  private void throttle(double lateShare) {
    if (lateShare > raiseAbove && step < DISTANCES.length - 1) {
      step++;
    } else if (lateShare < lowerBelow && step > 0) {
      step--;
    }
    distance = DISTANCES[step];
  }

  /** Table I, with its gaps closed upwards. */
  static int distanceFor(double expiredShare) {
    if (expiredShare > 0.05) {
      return 1;
    } else if (expiredShare > 0.01) {
      return 4;
    } else if (expiredShare > 0.005) {
      return 8;
    }
    return expiredShare >= 0.0005 ? 16 : 32;
  }

  private void steer() {
    if (stream != null) {
      stream.steer(distance, degree());
    }
  }
}
