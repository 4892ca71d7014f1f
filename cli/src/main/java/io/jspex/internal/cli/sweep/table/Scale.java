package io.jspex.internal.cli.sweep.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Places numbers along one side of a plot. */
record Scale(double low, double high, boolean isLogarithmic) {
  /** Values that span this factor crowd together on a linear scale. */
  static final double WIDE_SPAN = 8;

  private static final Pattern MAGNITUDE = Pattern.compile("(-?\\d{1,18}(?:\\.\\d+)?)([KMG]?)");
  private static final int MOST_STEPS = 8;

  /** The number in a value such as 16 or 32K. */
  static OptionalDouble magnitude(String value) {
    Matcher parts = MAGNITUDE.matcher(value.toUpperCase(Locale.ROOT));
    if (!parts.matches()) {
      return OptionalDouble.empty();
    }
    int power = parts.group(2).isEmpty() ? 0 : "KMG".indexOf(parts.group(2)) + 1;
    return OptionalDouble.of(Double.parseDouble(parts.group(1)) * Math.pow(1024, power));
  }

  /** A scale with round ends. A linear one starts at 0, so as not to blow up small differences. */
  static Scale around(double least, double most, boolean isLogarithmic) {
    if (isLogarithmic) {
      return new Scale(
          Math.pow(2, Math.floor(log2(least))), Math.pow(2, Math.ceil(log2(most))), true);
    }
    double step = step(most).doubleValue();
    return new Scale(0, (Math.floor(most / step) + 1) * step, false);
  }

  /** From 0 at the low end to 1 at the high one. */
  double share(double value) {
    if (high == low) {
      return 0.5;
    }
    return isLogarithmic ? log2(value / low) / log2(high / low) : (value - low) / (high - low);
  }

  List<BigDecimal> ticks() {
    List<BigDecimal> ticks = new ArrayList<>();
    BigDecimal step =
        isLogarithmic
            ? BigDecimal.valueOf(2).pow((int) Math.ceil(log2(high / low) / MOST_STEPS))
            : step(high);
    for (BigDecimal tick = BigDecimal.valueOf(low);
        tick.doubleValue() <= high * (1 + 1e-9);
        tick = isLogarithmic ? tick.multiply(step) : tick.add(step)) {
      ticks.add(tick.stripTrailingZeros());
    }
    return ticks;
  }

  private static BigDecimal step(double span) {
    int exponent = (int) Math.floor(Math.log10(span / MOST_STEPS));
    for (int digit : List.of(1, 2, 5)) {
      BigDecimal step = BigDecimal.valueOf(digit, -exponent);
      if (step.doubleValue() * MOST_STEPS >= span) {
        return step;
      }
    }
    return BigDecimal.valueOf(10, -exponent);
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
