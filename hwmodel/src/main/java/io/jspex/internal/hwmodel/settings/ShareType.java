package io.jspex.internal.hwmodel.settings;

import java.math.BigDecimal;

/** A fraction of a whole, as {@code 0.75} or {@code 75%}. */
record ShareType(boolean allowsZero) implements ValueType {
  @Override
  public Object parse(String text) {
    boolean percent = text.endsWith("%");
    double share;
    try {
      String digits = percent ? text.substring(0, text.length() - 1).strip() : text;
      share = new BigDecimal(digits).scaleByPowerOfTen(percent ? -2 : 0).doubleValue();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new UsageException("it takes " + describe() + ", such as 0.75", e);
    }
    if (share > 1) {
      throw new UsageException("it takes " + describe() + "; the nearest is 1");
    }
    if (share < 0 || (share == 0 && !allowsZero)) {
      throw new UsageException(
          "it takes " + describe() + (allowsZero ? "; the nearest is 0" : ", such as 0.01"));
    }
    return share;
  }

  @Override
  public String describe() {
    return allowsZero ? "a fraction from 0 to 1" : "a fraction above 0 and at most 1";
  }

  @Override
  public String format(Object value) {
    return BigDecimal.valueOf((Double) value).stripTrailingZeros().toPlainString();
  }
}
