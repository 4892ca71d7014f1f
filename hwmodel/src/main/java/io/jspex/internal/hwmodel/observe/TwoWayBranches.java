package io.jspex.internal.hwmodel.observe;

import com.carrotsearch.hppc.LongIntHashMap;
import io.jspex.internal.hwmodel.fetch.BranchFilter;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Admits the branches that go both ways: in a saved profile, or without one in this run so far. */
final class TwoWayBranches implements BranchFilter {

  private static final int TAKEN = 1;
  private static final int NOT_TAKEN = 2;
  private static final int BOTH = TAKEN | NOT_TAKEN;
  private static final int LOOKED_UP = 4;

  private final Symbols symbols;
  private final @Nullable Map<String, BranchCounts> profile;
  private final LongIntHashMap byAddress = new LongIntHashMap();

  TwoWayBranches(@Nullable Path file, Symbols symbols) {
    this.symbols = symbols;
    profile = file == null ? null : BranchCounts.read(file, "fetch.profile");
  }

  @Override
  public boolean admits(long address, boolean taken, int label) {
    int known = byAddress.get(address);
    int ways = known;
    if (profile == null) {
      ways |= taken ? TAKEN : NOT_TAKEN;
    } else if (known == 0) {
      BranchCounts counts = profile.get(BranchTally.nameOf(symbols, address, label));
      ways = LOOKED_UP | (counts != null && counts.taken() > 0 && counts.notTaken() > 0 ? BOTH : 0);
    }
    if (ways != known) {
      byAddress.put(address, ways);
    }
    return (ways & BOTH) == BOTH;
  }
}
