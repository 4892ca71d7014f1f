package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.memory.AccessContext;
import io.jspex.internal.hwmodel.memory.Hierarchy;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import io.jspex.internal.hwmodel.wrongpath.WrongPaths;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What an {@link ObservedMachine}'s branches cost: its predictions, and its wrong paths. */
final class Branches {
  final @Nullable BranchTally tally;

  private final Counters counters;
  private final AccessContext context;
  private final Counter mispredicted;
  private final int penalty;
  private final @Nullable BranchProfile profile;
  private final @Nullable WrongPaths wrongPaths;

  Branches(Settings settings, Symbols symbols, Counters counters, Hierarchy hierarchy) {
    this.counters = counters;
    context = hierarchy.context;
    mispredicted = counters.siteCounter("branches.mispredicted");
    penalty = settings.integer("branch.penalty");
    Path profileFile = settings.file("branch.profile");
    profile = profileFile == null ? null : BranchProfile.read(profileFile, symbols);
    tally = settings.flag("branch.save_profile") ? new BranchTally(symbols) : null;
    wrongPaths = WrongPaths.of(settings, hierarchy, counters);
  }

  boolean wantLabels() {
    return profile != null || tally != null;
  }

  boolean haveWrongPaths() {
    return wrongPaths != null;
  }

  /** Returns the cycles lost. A source that executes wrong paths has done the predicting itself. */
  int resolve(Core core, long now, long address, int traits, boolean taken, int site, int label) {
    if (tally != null && context.counting) {
      tally.add(address, label, taken);
    }
    if (wrongPaths != null) {
      core.loadStall = core.loadDone > core.lastBranch ? core.loadStall : 0;
      core.lastBranch = now;
      return 0;
    }
    boolean predicted = core.predictor.predict(address, traits);
    core.predictor.train(address, taken);
    if (profile != null) {
      predicted = profile.predict(address, label, predicted);
    }
    if (predicted == taken) {
      return 0;
    }
    counters.chargeTo(site, Symbols.NONE, Symbols.NONE);
    mispredicted.increment();
    return penalty;
  }

  /** Returns the cycles lost. */
  int execute(WrongPath path, Core core, long now) {
    mispredicted.increment();
    return penalty
        + (wrongPaths == null ? 0 : wrongPaths.execute(path, core.id, now, core.loadStall));
  }

  void reset() {
    if (wrongPaths != null) {
      wrongPaths.reset();
    }
    if (tally != null) {
      tally.reset();
    }
  }
}
