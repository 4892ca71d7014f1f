package io.jspex.internal.hwmodel.result;

import io.jspex.internal.hwmodel.settings.Text;
import java.util.List;
import java.util.Locale;

/** The text of a {@link Summary} as it grows, and the figures that it is made from. */
final class SummaryRows {
  static final List<String> CACHES = List.of("l1i", "l1d", "l1u", "l2u", "l3u");

  final RunResult result;
  final StringBuilder text = new StringBuilder();

  SummaryRows(RunResult result) {
    this.result = result;
  }

  /** Adds nothing where there is nothing to say. */
  void add(String label, String content) {
    if (!content.isEmpty()) {
      text.append(String.format(Locale.ROOT, "  %-13s %s", label, Text.printable(content)));
      text.append('\n');
    }
  }

  void addFormatted(String label, String format, Object... figures) {
    add(label, String.format(Locale.ROOT, format, figures));
  }

  boolean has(String counter) {
    return result.stats().containsKey(counter);
  }

  long count(String counter) {
    return result.stats().getOrDefault(counter, 0).longValue();
  }

  /** NaN if it is undefined. */
  double figure(String name) {
    return result.stats().getOrDefault(name, Double.NaN).doubleValue();
  }

  static String grouped(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  static String percent(long part, long whole) {
    return String.format(Locale.ROOT, "%.1f%%", 100.0 * part / whole);
  }
}
