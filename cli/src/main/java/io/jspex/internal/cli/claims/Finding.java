package io.jspex.internal.cli.claims;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/**
 * One case of a claim, measured. The mean over the seeds decides.
 *
 * @param caseName empty if the claim has only one
 */
record Finding(
    Claim claim,
    String caseName,
    Object published,
    DoubleSummaryStatistics seeds,
    Optional<String> recordedCause) {

  boolean isMeasured() {
    return Double.isFinite(seeds.getAverage());
  }

  boolean holds() {
    return isMeasured() && claim.band().holds().test(seeds.getAverage());
  }

  /** Whether some seed alone would give the other verdict. */
  boolean dependsOnSeed() {
    return isMeasured()
        && (claim.band().holds().test(seeds.getMin()) != holds()
            || claim.band().holds().test(seeds.getMax()) != holds());
  }

  String verdict() {
    if (!isMeasured()) {
      return "not measured";
    }
    return (holds() ? "holds" : "differs") + (dependsOnSeed() ? ", not with every seed" : "");
  }

  Optional<String> cause() {
    return isMeasured() && !holds() ? recordedCause : Optional.empty();
  }

  String title() {
    return claim.text() + (caseName.isEmpty() ? "" : " (" + caseName + ")");
  }

  String publishedText() {
    return published instanceof Number ? published + claim.unit() : published.toString();
  }

  String measuredText() {
    if (!isMeasured()) {
      return "-";
    }
    Band band = claim.band();
    String range = " (" + band.format(seeds.getMin()) + " to " + band.format(seeds.getMax()) + ")";
    return band.format(seeds.getAverage()) + claim.unit() + (seeds.getCount() > 1 ? range : "");
  }

  String bandText() {
    return claim.band().text() + claim.unit();
  }
}
