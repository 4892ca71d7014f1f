package io.jspex.internal.hwmodel.result;

import java.math.BigDecimal;
import java.util.List;
import java.util.StringJoiner;

/** Quotes CSV cells as in RFC 4180, so that a user's text stays text in a spreadsheet. */
public final class Csv {
  private static final String FORMULA_STARTS = "=+-@";
  private static final String NEEDS_QUOTES = "\",;\t\r\n";

  private Csv() {}

  /** The text as one cell, with an apostrophe first if a spreadsheet would take it as a formula. */
  public static String cell(String text) {
    String guarded = startsFormula(text) ? "'" + text : text;
    if (guarded.chars().anyMatch(c -> NEEDS_QUOTES.indexOf(c) >= 0)) {
      return '"' + guarded.replace("\"", "\"\"") + '"';
    }
    return guarded;
  }

  /** One line, without its ending. A number is written unguarded, and null is an empty cell. */
  public static String row(List<?> cells) {
    StringJoiner line = new StringJoiner(",");
    for (Object value : cells) {
      if (value instanceof Number number) {
        line.add(plain(number));
      } else {
        line.add(value == null ? "" : cell(value.toString()));
      }
    }
    return line.toString();
  }

  private static boolean startsFormula(String text) {
    // Some spreadsheets skip leading white space before they look.
    String stripped = text.stripLeading();
    return !stripped.isEmpty() && FORMULA_STARTS.indexOf(stripped.charAt(0)) >= 0;
  }

  private static String plain(Number number) {
    return Double.isFinite(number.doubleValue())
        ? new BigDecimal(number.toString()).toPlainString()
        : "";
  }
}
