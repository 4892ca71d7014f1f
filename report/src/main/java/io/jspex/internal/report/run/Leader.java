package io.jspex.internal.report.run;

import io.jspex.internal.report.page.Words;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The name with the greatest count, and whether another has as much. */
record Leader(String name, long count, boolean tied) {
  /** Null if no count is positive. */
  static @Nullable Leader of(Map<String, Long> counts) {
    Leader leader = null;
    for (Map.Entry<String, Long> entry : counts.entrySet()) {
      long count = entry.getValue();
      if (count > (leader == null ? 0 : leader.count)) {
        leader = new Leader(entry.getKey(), count, false);
      } else if (leader != null && count == leader.count) {
        leader = new Leader(leader.name, count, true);
      }
    }
    return leader;
  }

  /** Such as "120 (30.0%)". */
  String outOf(long whole) {
    String share = whole >= count ? " (" + Words.percent(count, whole) + ")" : "";
    return Words.grouped(count) + share + (tied ? ", in a tie" : "");
  }
}
