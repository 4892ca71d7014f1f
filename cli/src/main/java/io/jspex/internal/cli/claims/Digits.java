package io.jspex.internal.cli.claims;

import java.math.BigDecimal;
import java.math.MathContext;

/** Rounds measurements for a reader. */
final class Digits {
  static final int USUAL = 3;

  private Digits() {}

  static BigDecimal rounded(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits));
  }

  static String of(double value) {
    return Double.isFinite(value) ? rounded(value, USUAL).toPlainString() : "(not measured)";
  }
}
