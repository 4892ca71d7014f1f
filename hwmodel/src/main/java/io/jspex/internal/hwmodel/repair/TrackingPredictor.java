package io.jspex.internal.hwmodel.repair;

import java.util.Arrays;

/** One core's guess at which blocks are worth tracking, and at which of their words change. */
public final class TrackingPredictor {
  private static final long EMPTY = -1;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final RepairSettings settings;
  private final long[] lines;

  /** The conflicts that each line has yet to see. */
  private final int[] awaited;

  private final long[] words;
  private final long[] changes;

  public TrackingPredictor(RepairSettings settings) {
    this.settings = settings;
    lines = new long[settings.predictorEntries()];
    awaited = new int[lines.length];
    words = new long[lines.length];
    changes = new long[lines.length];
    Arrays.fill(lines, EMPTY);
  }

  public boolean tracks(long line) {
    int entry = entryOf(line);
    return (lines[entry] == line ? awaited[entry] : settings.threshold()) == 0;
  }

  public void sawConflict(long line) {
    int entry = entryOf(line);
    if (lines[entry] != line) {
      lines[entry] = line;
      awaited[entry] = settings.threshold();
    }
    if (awaited[entry] > 0) {
      awaited[entry]--;
    }
  }

  public void sawViolation(long line) {
    int entry = entryOf(line);
    lines[entry] = line;
    awaited[entry] = settings.penalty();
  }

  /** A commit has found the word changed. */
  public void sawChange(long address) {
    changes[entryOf(address)] = changesOf(address) + 1;
    words[entryOf(address)] = address;
  }

  long changesOf(long address) {
    int entry = entryOf(address);
    return words[entry] == address ? changes[entry] : 0;
  }

  /** Hashed, since cores allocate in chunks whose addresses differ only in their high bits. */
  private int entryOf(long key) {
    return (int) ((key * GOLDEN_RATIO) >>> Integer.SIZE) & (lines.length - 1);
  }
}
