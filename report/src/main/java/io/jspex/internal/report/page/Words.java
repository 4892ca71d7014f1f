package io.jspex.internal.report.page;

/** Numbers and names as they appear in prose, whatever the locale. */
public final class Words {
  private static final int LONGEST_NAME = 400;

  private Words() {}

  public static String grouped(long count) {
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  public static String counted(long count, String one, String many) {
    return grouped(count) + " " + (count == 1 ? one : many);
  }

  public static String percent(long part, long whole) {
    return percent((double) part / (double) whole);
  }

  /** A share to one decimal, which is never rounded to all or nothing. */
  public static String percent(double share) {
    long tenths = Math.round(1000 * share);
    if (tenths == 0 && share > 0) {
      return "<0.1%";
    }
    if (tenths == 1000 && share < 1) {
      return ">99.9%";
    }
    return grouped(tenths / 10) + "." + tenths % 10 + "%";
  }

  public static String decimal(double value) {
    long hundredths = Math.round(Math.abs(value) * 100);
    String fraction = Long.toString(100 + hundredths % 100).substring(1);
    return (value < 0 ? "-" : "") + grouped(hundredths / 100) + "." + fraction;
  }

  /** A counter's last part, or a label, as words: {@code false_sharing} is "false sharing". */
  public static String spaced(String name) {
    return name.replace('_', ' ');
  }

  public static String capitalised(String words) {
    return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  public static String clipped(String text) {
    return text.length() <= LONGEST_NAME ? text : text.substring(0, LONGEST_NAME) + "...";
  }
}
