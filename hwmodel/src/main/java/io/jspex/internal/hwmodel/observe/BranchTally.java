package io.jspex.internal.hwmodel.observe;

import com.carrotsearch.hppc.LongObjectHashMap;
import io.jspex.internal.hwmodel.settings.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Counts each branch's outcomes, for a later run to use as a {@link BranchProfile}. */
final class BranchTally {
  static final String HEADER = "branch\ttaken\tnot_taken";

  private static final class Count {
    final String name;
    long taken;
    long notTaken;

    Count(String name) {
      this.name = name;
    }
  }

  private final Symbols symbols;
  private final LongObjectHashMap<Count> counts = new LongObjectHashMap<>();

  BranchTally(Symbols symbols) {
    this.symbols = symbols;
  }

  /** A branch of a trace without names goes by its address. */
  static String nameOf(Symbols symbols, long address, int label) {
    return symbols.get(label) instanceof Symbols.Branch branch
        ? Text.printable(branch.name())
        : "0x" + Long.toHexString(address);
  }

  void add(long address, int label, boolean taken) {
    Count count = counts.get(address);
    if (count == null) {
      count = new Count(nameOf(symbols, address, label));
      counts.put(address, count);
    }
    count.taken += taken ? 1 : 0;
    count.notTaken += taken ? 0 : 1;
  }

  void reset() {
    counts.clear();
  }

  String render() {
    List<String> rows = new ArrayList<>();
    counts
        .values()
        .iterator()
        .forEachRemaining(
            entry ->
                rows.add(
                    entry.value.name
                        + "\t"
                        + entry.value.taken
                        + "\t"
                        + entry.value.notTaken
                        + "\n"));
    Collections.sort(rows);
    return HEADER + "\n" + String.join("", rows);
  }
}
