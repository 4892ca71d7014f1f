package io.jspex.internal.cli.claims;

import io.jspex.internal.hwmodel.settings.UsageException;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Why a claim differs. Its evidence is quantities in braces, measured along with the claim. */
record Cause(String text) {
  private static final Pattern EVIDENCE = Pattern.compile("\\{([^{}]*)}");

  String render(Runs runs) {
    return EVIDENCE
        .matcher(text.strip().replaceAll("\\s+", " "))
        .replaceAll(evidence -> Matcher.quoteReplacement(figure(evidence.group(1), runs)));
  }

  private static String figure(String quantity, Runs runs) {
    Map<Map<String, String>, DoubleSummaryStatistics> values =
        QuantityParser.parse(quantity).overSeeds(runs);
    if (values.size() > 1) {
      throw new UsageException(
          "{" + quantity + "} is several numbers; choose or reduce its labels");
    }
    return Digits.of(values.values().iterator().next().getAverage());
  }
}
