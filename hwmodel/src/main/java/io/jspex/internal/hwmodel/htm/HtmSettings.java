package io.jspex.internal.hwmodel.htm;

import io.jspex.internal.hwmodel.settings.Settings;
import java.util.Locale;

/** The settings of a transactional memory; {@code defaults.conf} explains them. */
record HtmSettings(
    boolean lazy,
    boolean oldestWins,
    int unitBytes,
    boolean bloom,
    int l1Sets,
    int l1Ways,
    int retries,
    int explicitRetries,
    Backoff backoff,
    int backoffCycles,
    int beginCycles,
    int commitCycles,
    int undoCycles,
    double missRate) {
  /** The number of sets of a machine whose transactions may be of any size. */
  static final int UNBOUNDED = 0;

  private static final int WORD_BYTES = 4;

  /** How the longest wait before a retry grows with the number of aborts. */
  enum Backoff {
    NONE,
    LINEAR,
    EXPONENTIAL;

    private static final int MOST_DOUBLINGS = 10;

    long factor(int aborts) {
      if (this == EXPONENTIAL) {
        return 1L << Math.min(aborts - 1, MOST_DOUBLINGS);
      }
      return this == LINEAR ? aborts : 0;
    }
  }

  static HtmSettings of(Settings settings) {
    int lineSize = settings.integer("line_size");
    int ways = settings.integer("l1d.ways");
    boolean lazy = settings.choice("htm.versioning").equals("write-buffer");
    return new HtmSettings(
        lazy,
        !lazy && settings.choice("htm.resolution").equals("oldest-wins"),
        settings.choice("htm.granularity").equals("line") ? lineSize : WORD_BYTES,
        settings.choice("conflicts.detector").equals("bloom"),
        settings.choice("htm.capacity").equals("l1")
            ? (int) (settings.bytes("l1d.size") / lineSize / ways)
            : UNBOUNDED,
        ways,
        settings.integer("htm.retries"),
        settings.integer("htm.explicit_retries"),
        Backoff.valueOf(settings.choice("htm.backoff").toUpperCase(Locale.ROOT)),
        settings.integer("htm.backoff_cycles"),
        settings.integer("htm.begin_cycles"),
        settings.integer("htm.commit_cycles"),
        settings.integer("htm.undo_cycles"),
        settings.fraction("conflicts.miss_rate"));
  }
}
