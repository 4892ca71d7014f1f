package io.jspex.internal.cli.sweep.plan;

import io.jspex.internal.hwmodel.settings.UsageException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads values such as {@code 1,2,4}, {@code 1..5}, {@code 0..90+10} and {@code 8K..64Kx2}. */
public final class ValueList {
  private static final Pattern RANGE =
      Pattern.compile("(-?\\d+)([KMGkmg]?)\\.\\.(-?\\d+)([KMGkmg]?)(?:([x+])(\\d+))?");

  private ValueList() {}

  public static List<String> parse(String text) {
    List<String> values = new ArrayList<>();
    for (String item : split(text)) {
      Matcher range = RANGE.matcher(item);
      if (range.matches()) {
        expand(range, values);
      } else {
        values.add(item);
      }
    }
    return values;
  }

  /** Splits at commas, except those after a backslash or inside a list in brackets. */
  private static List<String> split(String text) {
    List<String> items = new ArrayList<>();
    StringBuilder item = new StringBuilder();
    boolean inBrackets = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (text.startsWith("\\,", i)) {
        item.append(text.charAt(++i));
      } else if (c == ',' && !inBrackets) {
        items.add(item.toString().strip());
        item.setLength(0);
      } else {
        inBrackets = inBrackets ? c != ']' : c == '[' && item.toString().isBlank();
        item.append(c);
      }
    }
    items.add(item.toString().strip());
    return items;
  }

  private static void expand(Matcher range, List<String> values) {
    String refusal = "the range " + range.group();
    String unit = range.group(2);
    if (!unit.equalsIgnoreCase(range.group(4))) {
      throw new UsageException(refusal + " needs one unit at both ends, as in 256K..2048Kx2");
    }
    BigInteger first = new BigInteger(range.group(1));
    BigInteger last = new BigInteger(range.group(3));
    BigInteger step = new BigInteger(Objects.requireNonNullElse(range.group(6), "1"));
    boolean multiplies = "x".equals(range.group(5));
    if (first.compareTo(last) > 0) {
      throw new UsageException(refusal + " ends before it starts");
    }
    for (BigInteger value = first; value.compareTo(last) <= 0; ) {
      BigInteger next = multiplies ? value.multiply(step) : value.add(step);
      if (next.compareTo(value) <= 0) {
        throw new UsageException(refusal + " does not grow");
      }
      if (values.size() == Grid.MOST_POINTS) {
        throw new UsageException(refusal + " has more than " + Grid.MOST_POINTS + " values");
      }
      values.add(value + unit);
      value = next;
    }
  }
}
