package io.jspex.examples.spreadsheet;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.kernel.Kernel;
import io.jspex.examples.kernel.Reals;
import io.jspex.examples.kernel.SerialKernelExample;
import io.jspex.examples.kernel.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * The kernel {@code spreadsheet}: rounds of edits to a loaded sheet, each followed by
 * recalculation.
 */
public final class Spreadsheet implements Kernel {
  private static final int ROUNDS = 10;
  private static final int EDITS_PER_ROUND = 8;

  private final Sheet sheet;
  private final List<Entry> edits = new ArrayList<>();

  /** What each cell holds after the last edit. */
  private final Entry[] finalEntries;

  private long recalculated;

  Spreadsheet(int cells, long seed) {
    Random random = new Random(seed);
    sheet = new Sheet(cells);
    finalEntries = new Entry[cells];
    for (int address = 0; address < cells; address++) {
      finalEntries[address] = Entry.generate(address, random);
      sheet.enter(address, finalEntries[address].formula());
    }
    sheet.recalculate();
    for (int i = 0; i < ROUNDS * EDITS_PER_ROUND; i++) {
      Entry edit = Entry.generate(random.nextInt(cells), random);
      edits.add(edit);
      finalEntries[edit.address()] = edit;
    }
  }

  public static Example example() {
    return new SerialKernelExample(
        "spreadsheet",
        "Edits a sheet of formulas and recalculates it",
        new Size("cells", 5200, 5_000_000),
        Spreadsheet::new);
  }

  @Override
  public void run() {
    for (int first = 0; first < edits.size(); first += EDITS_PER_ROUND) {
      for (Entry edit : edits.subList(first, first + EDITS_PER_ROUND)) {
        sheet.enter(edit.address(), edit.formula());
      }
      recalculated += sheet.recalculate();
    }
  }

  /** Computes the whole sheet from the top, with no parser and no dependences. */
  @Override
  public void check() {
    double[] expected = new double[finalEntries.length];
    for (Entry entry : finalEntries) {
      expected[entry.address()] = entry.meaning().applyAsDouble(expected);
    }
    Reals.requireClose(sheet.values(), expected, "cell %d");
  }

  @Override
  public void summarise(Report report) {
    report.put("recalculated", recalculated);
    report.put("checksum", Reals.checksum(sheet.values()));
  }
}
