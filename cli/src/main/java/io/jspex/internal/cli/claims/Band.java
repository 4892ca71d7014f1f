package io.jspex.internal.cli.claims;

import io.jspex.internal.hwmodel.settings.UsageException;
import java.math.BigDecimal;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The values for which a claim holds. */
record Band(String text, DoublePredicate holds) {
  private static final String NUMBER = "(-?\\d+(?:\\.\\d+)?)";
  private static final Pattern BOUND = Pattern.compile("(above|below|at least|at most) " + NUMBER);
  private static final Pattern RANGE = Pattern.compile(NUMBER + " to " + NUMBER);

  static Band parse(String text) {
    Matcher bound = BOUND.matcher(text);
    if (bound.matches()) {
      double limit = Double.parseDouble(bound.group(2));
      return new Band(
          text,
          switch (bound.group(1)) {
            case "above" -> value -> value > limit;
            case "below" -> value -> value < limit;
            case "at least" -> value -> value >= limit;
            default -> value -> value <= limit;
          });
    }
    Matcher range = RANGE.matcher(text);
    if (range.matches()) {
      double low = Double.parseDouble(range.group(1));
      double high = Double.parseDouble(range.group(2));
      if (low <= high) {
        return new Band(text, value -> low <= value && value <= high);
      }
    }
    throw new UsageException(
        "the band '" + text + "' is not like 2 to 20, at least 8, at most 8, above 1 or below 1");
  }

  /** Three digits, or as many more as keep the value on its own side of the band's edge. */
  String format(double value) {
    int digits = Digits.USUAL;
    BigDecimal shown = Digits.rounded(value, digits);
    while (holds.test(shown.doubleValue()) != holds.test(value)) {
      shown = Digits.rounded(value, ++digits);
    }
    return shown.toPlainString();
  }
}
