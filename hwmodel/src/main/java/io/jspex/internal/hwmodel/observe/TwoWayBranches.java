package io.jspex.internal.hwmodel.observe;

import com.carrotsearch.hppc.LongIntHashMap;
import io.jspex.internal.hwmodel.fetch.BranchFilter;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.TextFile;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Admits the branches that go both ways: in a saved profile, or without one in this run so far. */
final class TwoWayBranches implements BranchFilter {
  private static final int MAX_BYTES = 1 << 27;
  private static final int TAKEN = 1;
  private static final int NOT_TAKEN = 2;
  private static final int BOTH = TAKEN | NOT_TAKEN;
  private static final int LOOKED_UP = 4;

  private final Symbols symbols;
  private final @Nullable Map<String, Integer> profile;
  private final LongIntHashMap byAddress = new LongIntHashMap();

  TwoWayBranches(@Nullable Path file, Symbols symbols) {
    this.symbols = symbols;
    profile = file == null ? null : read(file);
  }

  private static Map<String, Integer> read(Path file) {
    List<String> lines;
    try {
      lines = TextFile.read(file, MAX_BYTES).lines().map(String::strip).toList();
    } catch (IOException e) {
      throw new UsageException("cannot read fetch.profile " + file + ": " + Text.reason(e), e);
    }
    Map<String, Integer> ways = new HashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).isEmpty() || lines.get(i).equalsIgnoreCase(BranchTally.HEADER)) {
        continue;
      }
      String[] cells = lines.get(i).split(" *\t *", -1);
      if (cells.length != 3 || !cells[1].matches("\\d+") || !cells[2].matches("\\d+")) {
        throw new UsageException(
            file + ":" + (i + 1) + ": expected a branch and two counts, separated by tabs");
      }
      int seen = (cells[1].matches("0+") ? 0 : TAKEN) | (cells[2].matches("0+") ? 0 : NOT_TAKEN);
      ways.merge(cells[0], seen, (old, more) -> old | more);
    }
    return ways;
  }

  @Override
  public boolean admits(long address, boolean taken, int label) {
    int known = byAddress.get(address);
    int ways = known;
    if (profile == null) {
      ways |= taken ? TAKEN : NOT_TAKEN;
    } else if (known == 0) {
      ways = LOOKED_UP | profile.getOrDefault(BranchTally.nameOf(symbols, address, label), 0);
    }
    if (ways != known) {
      byAddress.put(address, ways);
    }
    return (ways & BOTH) == BOTH;
  }
}
