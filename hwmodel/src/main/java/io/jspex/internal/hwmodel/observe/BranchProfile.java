package io.jspex.internal.hwmodel.observe;

import com.carrotsearch.hppc.LongIntHashMap;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.TextFile;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Predicts each branch that an earlier run saw to go the way that it mostly went then. */
public final class BranchProfile {
  private static final int MAX_BYTES = 1 << 27;
  private static final int NOT_TAKEN = 1;
  private static final int TAKEN = 2;
  private static final int UNKNOWN = 3;

  private final Symbols symbols;

  /** Times taken minus times not taken. */
  private final Map<String, Long> biases = new HashMap<>();

  private final LongIntHashMap byAddress = new LongIntHashMap();

  private BranchProfile(Symbols symbols) {
    this.symbols = symbols;
  }

  public static BranchProfile read(Path file, Symbols symbols) {
    BranchProfile profile = new BranchProfile(symbols);
    List<String> lines;
    try {
      lines = TextFile.read(file, MAX_BYTES).lines().toList();
    } catch (IOException e) {
      throw new UsageException("cannot read branch.profile " + file + ": " + Text.reason(e), e);
    }
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      if (line.isEmpty() || line.equalsIgnoreCase(BranchTally.HEADER)) {
        continue;
      }
      String[] cells = line.split(" *\t *", -1);
      if (cells.length != 3 || !cells[1].matches("\\d{1,18}") || !cells[2].matches("\\d{1,18}")) {
        throw new UsageException(
            file + ":" + (i + 1) + ": expected a branch and two counts, separated by tabs");
      }
      profile.biases.merge(
          cells[0], Long.parseLong(cells[1]) - Long.parseLong(cells[2]), Long::sum);
    }
    return profile;
  }

  /** Whether a branch was mostly taken; null if it was not seen. Any thread may ask. */
  public @Nullable Boolean usualWay(String branch) {
    Long bias = biases.get(Text.printable(branch));
    return bias == null ? null : bias >= 0;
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
