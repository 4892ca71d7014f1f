package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.TextFile;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How often a branch went each way, as a {@link BranchTally} saved it. */
record BranchCounts(long taken, long notTaken) {
  private static final int MAX_BYTES = 1 << 27;
  private static final String COUNT = "\\d{1,18}";

  /** By the branch's name. The setting is the one that names the file. */
  static Map<String, BranchCounts> read(Path file, String setting) {
    List<String> lines;
    try {
      lines = TextFile.read(file, MAX_BYTES).lines().toList();
    } catch (IOException e) {
      throw new UsageException("cannot read " + setting + " " + file + ": " + Text.reason(e), e);
    }
    Map<String, BranchCounts> branches = new HashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      if (line.isEmpty() || line.equalsIgnoreCase(BranchTally.HEADER)) {
        continue;
      }
      String[] cells = line.split("\t", -1);
      Arrays.setAll(cells, cell -> cells[cell].strip());
      if (cells.length != 3 || !cells[1].matches(COUNT) || !cells[2].matches(COUNT)) {
        throw new UsageException(
            file + ":" + (i + 1) + ": expected a branch and two counts, separated by tabs");
      }
      BranchCounts counts = new BranchCounts(Long.parseLong(cells[1]), Long.parseLong(cells[2]));
      branches.merge(cells[0], counts, BranchCounts::plus);
    }
    return branches;
  }

  private BranchCounts plus(BranchCounts more) {
    return new BranchCounts(taken + more.taken, notTaken + more.notTaken);
  }
}
