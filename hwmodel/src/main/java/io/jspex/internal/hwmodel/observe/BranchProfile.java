package io.jspex.internal.hwmodel.observe;

import com.carrotsearch.hppc.LongIntHashMap;
import io.jspex.internal.hwmodel.settings.Text;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Predicts each branch that an earlier run saw to go the way that it mostly went then. */
public final class BranchProfile {

  private static final int NOT_TAKEN = 1;
  private static final int TAKEN = 2;
  private static final int UNKNOWN = 3;

  private final Symbols symbols;

  private final Map<String, BranchCounts> branches;
  private final LongIntHashMap byAddress = new LongIntHashMap();

  private BranchProfile(Map<String, BranchCounts> branches, Symbols symbols) {
    this.branches = branches;
    this.symbols = symbols;
  }

  public static BranchProfile read(Path file, Symbols symbols) {
    return new BranchProfile(BranchCounts.read(file, "branch.profile"), symbols);
  }

  /** Whether a branch was mostly taken; null if it was not seen. Any thread may ask. */
  public @Nullable Boolean usualWay(String branch) {
    BranchCounts counts = branches.get(Text.printable(branch));
    return counts == null ? null : counts.taken() >= counts.notTaken();
  }

  boolean predict(long address, int label, boolean fallback) {
    int known = byAddress.get(address);
    if (known == 0) {
      Boolean usual = usualWay(BranchTally.nameOf(symbols, address, label));
      known = usual == null ? UNKNOWN : usual ? TAKEN : NOT_TAKEN;
      byAddress.put(address, known);
    }
    return known == UNKNOWN ? fallback : known == TAKEN;
  }
}
