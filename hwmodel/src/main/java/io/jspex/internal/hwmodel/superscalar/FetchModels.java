package io.jspex.internal.hwmodel.superscalar;

import static io.jspex.internal.hwmodel.observe.ReferenceSink.INSTRUCTION_BYTES;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.branch.BranchPredictor;
import io.jspex.internal.hwmodel.branch.BranchPredictors;
import io.jspex.internal.hwmodel.fetch.FetchWatcher;
import io.jspex.internal.hwmodel.memory.AccessContext;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Ratios;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs one stream of instructions through four superscalar front ends, and sets the instructions
 * that each fetches in a cycle beside its formula. The machine's own timing takes no part.
 *
 * <p>From "Performance Analyses of Instruction Fetch Models Considering Cache Miss and Branch
 * Misprediction", Kim, Jung and Choi, 2001. Our choices where it is silent:
 *
 * <ul>
 *   <li>A slot is four bytes, which is one bytecode. Decode takes all that is fetched, and banks
 *       never conflict.
 *   <li>A branch is any instruction that the next one does not follow, or a taken conditional one.
 *   <li>A miss is drawn for each line read, and a misprediction for each branch. Each stops the
 *       whole front end for its penalty. No wrong path is read, so none misses.
 *   <li>A real predictor gives only the directions of conditional branches. Targets are known.
 * </ul>
 */
public final class FetchModels implements FetchWatcher {
  /** One repeated address in this many instructions is more than real code has. */
  private static final int SUSPICIOUS_REPEATS = 100;

  private final Settings machine;
  private final SuperscalarSettings settings;
  private final AccessContext context;
  private final Totals totals;
  private final @Nullable SyntheticStream synthetic;

  /** Those up to the highest that has run. */
  private final ObjectArrayList<CoreStream> cores = new ObjectArrayList<>();

  private CoreStream core;
  private boolean sawOtherSizes;

  public FetchModels(Settings machine, Counters counters, AccessContext context) {
    this.machine = machine;
    this.context = context;
    settings = SuperscalarSettings.of(machine);
    totals = new Totals(settings.width(), counters);
    boolean generates = machine.choice("superscalar.stream").equals("synthetic");
    synthetic = generates ? SyntheticStream.of(machine) : null;
    core = coreAt(0);
  }

  private CoreStream coreAt(int id) {
    while (cores.size() <= id) {
      BranchPredictor predictor = settings.predicts() ? BranchPredictors.create(machine) : null;
      cores.add(new CoreStream(settings, cores.size(), totals, predictor));
    }
    return cores.get(id);
  }

  @Override
  public void switchTo(int id) {
    core = coreAt(id);
  }

  @Override
  public void run(long address, int count) {
    for (int i = 0; synthetic == null && i < count; i++) {
      core.add(address + (long) i * INSTRUCTION_BYTES, INSTRUCTION_BYTES, context.counting);
    }
  }

  @Override
  public void fetch(long address, int size) {
    if (synthetic == null) {
      sawOtherSizes |= size != INSTRUCTION_BYTES;
      core.add(address, Math.max(1, size), context.counting);
    }
  }

  @Override
  public void branch(long address, int traits, boolean taken) {
    core.branch(address, traits, taken);
  }

  @Override
  public void invalidate(long address, int size) {
    for (int id = 0; id < cores.size(); id++) {
      cores.get(id).invalidate(address, size);
    }
  }

  @Override
  public void reset() {
    totals.reset();
    for (int id = 0; id < cores.size(); id++) {
      cores.get(id).reset();
    }
  }

  @Override
  public void finish(Map<String, Number> figures, List<String> notes) {
    if (synthetic != null) {
      synthetic.sendTo(cores.get(0));
      notes.add("the superscalar figures are of a SYNTHETIC stream, and not of the program");
    }
    for (int id = 0; id < cores.size(); id++) {
      cores.get(id).finish();
    }
    Ratios.put(
        figures,
        "superscalar.branch_share",
        (double) totals.branches,
        (double) totals.instructions);
    Ratios.put(
        figures,
        "superscalar.misprediction_rate",
        (double) totals.mispredictions,
        (double) totals.branches);
    for (Design design : Design.values()) {
      addRates(figures, design);
    }
    if (sawOtherSizes) {
      notes.add(
          "instructions differ in length, and the superscalar formulas take each to be 4 bytes");
    }
    if (totals.repeats * SUSPICIOUS_REPEATS > totals.instructions) {
      notes.add(
          "over 1% of the instructions repeat the address before, and each counts as a superscalar"
              + " branch; the trace may hold string instructions, or have lost the true lengths");
    }
  }

  private void addRates(Map<String, Number> figures, Design design) {
    Totals.Part part = totals.of(design);
    String prefix = design.prefix();
    Ratios.put(figures, prefix + "rate", (double) part.instructions(), (double) part.cycles());
    Ratios.put(figures, prefix + "miss_rate", (double) part.misses, (double) part.reads);
    // A predictor can also miss branches that are not taken, which the formulas cannot express.
    if (part.reads == 0 || totals.mispredictions > totals.branches) {
      return;
    }
    Formulas formulas =
        new Formulas(
            settings.width(),
            settings.longLine(),
            (double) totals.branches / totals.instructions,
            settings.cacheSets() > 0 ? (double) part.misses / part.reads : settings.missRate(),
            settings.predicts()
                ? (double) totals.mispredictions / Math.max(1, totals.branches)
                : settings.mispredictionRate(),
            settings.missPenalty(),
            settings.branchPenalty());
    double rate = formulas.rate(design);
    figures.put(prefix + "formula_rate", rate);
    figures.put(prefix + "formula_ideal_rate", formulas.idealRate(design));
    figures.put(prefix + "formula_error", rate * part.cycles() / part.instructions() - 1);
  }
}
