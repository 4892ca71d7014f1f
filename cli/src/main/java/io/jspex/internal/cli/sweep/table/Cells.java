package io.jspex.internal.cli.sweep.table;

import io.jspex.internal.hwmodel.result.Csv;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;

/** What the tables of a sweep share. */
final class Cells {
  private static final MathContext RATIO_DIGITS = new MathContext(6);

  private Cells() {}

  /** A number where the value is one as written, so that a seed of -1 is not guarded as text. */
  static Object label(String value) {
    return value.matches("-?(0|[1-9]\\d*)(\\.\\d+)?") ? new BigDecimal(value) : value;
  }

  static BigDecimal ratio(double value) {
    return new BigDecimal(value, RATIO_DIGITS).stripTrailingZeros();
  }

  static String csv(List<? extends List<?>> rows) {
    return rows.stream().map(row -> Csv.row(row) + "\n").collect(Collectors.joining());
  }
}
