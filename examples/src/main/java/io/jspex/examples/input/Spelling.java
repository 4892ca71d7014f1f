package io.jspex.examples.input;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Suggests what a mistyped word was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** Says that {@code word} is no known {@code kind}, and names the nearest one and the rest. */
  public static String unknown(String kind, String word, List<String> known) {
    String typed = word.toLowerCase(Locale.ROOT);
    String nearest =
        known.stream().min(Comparator.comparingInt(each -> distance(typed, each))).orElseThrow();
    return "unknown %s %s; did you mean '%s'? (known: %s)"
        .formatted(kind, BadInputException.quote(word), nearest, String.join(", ", known));
  }

  /** Levenshtein's distance, one row at a time. */
  private static int distance(String from, String to) {
    int[] row = new int[to.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
