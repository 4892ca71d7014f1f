package io.jspex.internal.hwmodel.fetch;

/** Remembers the line to which execution last went from each line. Only recording is a use. */
final class TargetTable {
  private final Tags tags;
  private final long[] successors;
  private final boolean keepsSequential;
  private long current = Tags.NO_LINE;

  TargetTable(FetchSettings settings) {
    tags = new Tags(settings.tableEntries() / settings.tableWays(), settings.tableWays());
    successors = new long[settings.tableEntries()];
    keepsSequential = settings.tableKeepsSequential();
  }

  /** Returns the line's recorded successor if execution has just moved here, or else NO_LINE. */
  long execute(long line) {
    if (line == current) {
      return Tags.NO_LINE;
    }
    if (current != Tags.NO_LINE && (keepsSequential || line != current + 1)) {
      tags.access(current);
      successors[tags.find(current)] = line;
    }
    current = line;
    int slot = tags.find(line);
    return slot == Tags.ABSENT ? Tags.NO_LINE : successors[slot];
  }
}
