package io.jspex.internal.cli.claims;

import io.jspex.internal.hwmodel.settings.UsageException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a paper says, and how to measure it. Each combination of the quantity's free labels is a
 * case, named by their values, and gets a finding of its own.
 *
 * @param origin its file and line
 * @param source where the paper says it
 * @param published by case, or under {@link #EVERY_CASE}; so are the causes
 */
record Claim(
    String origin,
    String text,
    String source,
    Map<String, Object> published,
    Quantity quantity,
    String unit,
    Band band,
    Map<String, Cause> causes) {
  static final String EVERY_CASE = "";

  List<Finding> findings(Runs runs) {
    List<Finding> findings = new ArrayList<>();
    for (Map.Entry<Map<String, String>, DoubleSummaryStatistics> measured :
        quantity.overSeeds(runs).entrySet()) {
      String name = String.join(", ", measured.getKey().values());
      findings.add(
          new Finding(
              this,
              name,
              forCase(published, name)
                  .orElseThrow(() -> new UsageException("published has no figure for " + name)),
              measured.getValue(),
              forCase(causes, name).map(cause -> cause.render(runs))));
    }
    checkCases(findings.stream().map(Finding::caseName).collect(Collectors.toSet()));
    return findings;
  }

  private static <T> Optional<T> forCase(Map<String, T> byCase, String name) {
    return Optional.ofNullable(byCase.getOrDefault(name, byCase.get(EVERY_CASE)));
  }

  private void checkCases(Set<String> cases) {
    for (Map<String, ?> byCase : List.of(published, causes)) {
      for (String name : byCase.keySet()) {
        if (!name.equals(EVERY_CASE) && !cases.contains(name)) {
          throw new UsageException("the quantity has no case '" + name + "'");
        }
      }
    }
  }
}
