package io.jspex.internal.hwmodel.settings;

import java.math.BigDecimal;
import java.util.Locale;

/** Sizes such as {@code 16K}. As is usual for caches, K, KB and KiB all mean 1024 bytes. */
final class ByteSizes {
  private static final String PREFIXES = "KMGT";

  private ByteSizes() {}

  /** The number of bytes, or a {@link NumberFormatException}. */
  static BigDecimal parse(String text) {
    int unitStart = text.length();
    while (unitStart > 0 && Character.isLetter(text.charAt(unitStart - 1))) {
      unitStart--;
    }
    BigDecimal count = new BigDecimal(text.substring(0, unitStart).strip());
    String unit = text.substring(unitStart).toUpperCase(Locale.ROOT);
    if (unit.isEmpty() || unit.equals("B") || unit.equals("BYTES")) {
      return count;
    }
    int prefix = PREFIXES.indexOf(unit.charAt(0));
    String rest = unit.substring(1);
    if (prefix < 0 || !(rest.isEmpty() || rest.equals("B") || rest.equals("IB"))) {
      throw new NumberFormatException(unit);
    }
    return count.multiply(BigDecimal.valueOf(1L << (10 * (prefix + 1))));
  }

  /** The size in the largest unit that gives it exactly. */
  static String format(long bytes) {
    int steps =
        bytes == 0 ? 0 : Math.min(Long.numberOfTrailingZeros(bytes) / 10, PREFIXES.length());
    return steps == 0
        ? Long.toString(bytes)
        : (bytes >> (10 * steps)) + PREFIXES.substring(steps - 1, steps);
  }
}
