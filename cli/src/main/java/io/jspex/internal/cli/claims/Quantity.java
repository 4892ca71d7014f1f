package io.jspex.internal.cli.claims;

import io.jspex.internal.cli.sweep.plan.Axis;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Arithmetic on the counters of runs. {@link QuantityParser} has its syntax. */
interface Quantity {
  Series of(Runs runs);

  /** For each combination of the free labels, the quantity's values over the seeds. */
  default Map<Map<String, String>, DoubleSummaryStatistics> overSeeds(Runs runs) {
    Series series = of(runs);
    Set<String> others = new HashSet<>(series.labels());
    others.remove(Axis.SEED);
    Map<Map<String, String>, DoubleSummaryStatistics> spreads = new LinkedHashMap<>();
    series
        .keysBy(others)
        .forEach(
            (labels, seeds) ->
                spreads.put(labels, seeds.stream().mapToDouble(series::at).summaryStatistics()));
    return spreads;
  }
}
