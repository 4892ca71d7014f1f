package io.jspex.internal.hwmodel.settings;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** A whole number from {@code min} to {@code max}, both included. */
record WholeType(Form form, long min, long max) implements ValueType {
  static final String UNBOUNDED = "unbounded";

  /** Keeps a number such as 1e-999999999 from being expanded digit by digit. */
  private static final int LARGEST_SCALE = 1000;

  enum Form {
    PLAIN,
    POWER_OF_TWO,
    /** May also be {@link #UNBOUNDED}. */
    LIMIT,
    /** May have a unit. */
    BYTES
  }

  static WholeType between(Form form, List<String> bounds) {
    return new WholeType(
        form,
        ByteSizes.parse(bounds.get(0)).longValueExact(),
        ByteSizes.parse(bounds.get(1)).longValueExact());
  }

  @Override
  public Object parse(String text) {
    if (form == Form.LIMIT && text.equalsIgnoreCase(UNBOUNDED)) {
      return UNBOUNDED;
    }
    BigDecimal number = read(text);
    long nearest = nearestPossible(number);
    if (number.compareTo(BigDecimal.valueOf(nearest)) != 0) {
      throw new UsageException("it takes " + describe() + "; the nearest is " + format(nearest));
    }
    return nearest;
  }

  private BigDecimal read(String text) {
    try {
      String digits = text.replace("_", "");
      BigDecimal number = form == Form.BYTES ? ByteSizes.parse(digits) : new BigDecimal(digits);
      if (number.scale() > LARGEST_SCALE) {
        throw new NumberFormatException(text);
      }
      return number;
    } catch (NumberFormatException e) {
      String example = form == Form.BYTES ? ", such as 4096, 16K or 2M" : "";
      throw new UsageException("it takes " + describe() + example, e);
    }
  }

  private long nearestPossible(BigDecimal number) {
    long inRange =
        number
            .max(BigDecimal.valueOf(min))
            .min(BigDecimal.valueOf(max))
            .setScale(0, RoundingMode.HALF_UP)
            .longValueExact();
    return form == Form.POWER_OF_TWO ? nearestPowerOfTwo(inRange) : inRange;
  }

  static long nearestPowerOfTwo(long positive) {
    long below = Long.highestOneBit(positive);
    return positive - below <= below / 2 ? below : 2 * below;
  }

  @Override
  public String describe() {
    String range = " from " + format(min) + " to " + format(max);
    return switch (form) {
      case PLAIN ->
          min == Long.MIN_VALUE
              ? "a 64-bit whole number"
              : "a whole number" + (max > Integer.MAX_VALUE ? ", such as 0 or 1e6" : range);
      case POWER_OF_TWO -> "a power of two" + range;
      case LIMIT -> "a whole number" + range + ", or " + UNBOUNDED;
      case BYTES -> "a size" + range + " bytes";
    };
  }

  @Override
  public String format(Object value) {
    return form == Form.BYTES ? ByteSizes.format((Long) value) : value.toString();
  }
}
