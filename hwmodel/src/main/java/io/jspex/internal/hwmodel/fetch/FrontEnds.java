package io.jspex.internal.hwmodel.fetch;

import io.jspex.internal.hwmodel.code.CodeMap;
import io.jspex.internal.hwmodel.memory.AccessContext;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The front ends by the names that settings use, and what each needs of its references. */
public final class FrontEnds {
  private FrontEnds() {}

  /** Null for the plain one, which is the caches' own business. */
  public static @Nullable FrontEnd create(
      Settings settings,
      CodeMap code,
      BranchFilter filter,
      Counters counters,
      AccessContext context) {
    return switch (settings.choice("fetch.front_end")) {
      case "timed" ->
          new TimedFrontEnd(FetchSettings.of(settings), code, filter, counters, context);
      case "nrp" -> new NrpFrontEnd(settings, counters, context);
      default -> null;
    };
  }

  /** Whether a front end takes the place of the instruction cache. */
  public static boolean isTimed(Settings settings) {
    return !settings.choice("fetch.front_end").equals("plain");
  }

  /** Why a front end or a watcher needs instructions, as a clause; null if none does. */
  public static @Nullable String needForInstructions(Settings settings) {
    if (isTimed(settings)) {
      return "fetch.front_end = " + settings.choice("fetch.front_end") + " times instructions";
    }
    return settings.flag("ideal.analyse")
        ? "ideal.analyse follows instructions"
        : needForTransfers(settings);
  }

  /** Why a watcher must tell each jump from the next instruction, as a clause; or null. */
  public static @Nullable String needForTransfers(Settings settings) {
    return settings.choice("superscalar.stream").equals("program")
        ? "superscalar.stream = program follows instructions and their jumps"
        : null;
  }

  /** Why a watcher needs the conditional branches, as a clause; or null. */
  public static @Nullable String needForBranches(Settings settings) {
    if (settings.choice("superscalar.mispredictions").equals("predictor")) {
      return "superscalar.mispredictions = predictor needs the outcomes of conditional branches";
    }
    return settings.choice("superscalar.branches").equals("all")
        ? "superscalar.branches = all needs the branches that are not taken"
        : null;
  }

  /** Why the front end needs methods to be described, as a clause; null if it does not. */
  public static @Nullable String needForCode(Settings settings) {
    FetchSettings fetch = FetchSettings.of(settings);
    if (fetch.prefetchesTargets() || fetch.linesNotFollowed() > 0) {
      return "fetch.prefetch = " + settings.choice("fetch.prefetch") + " needs branch targets";
    }
    return fetch.gapModel() ? "fetch.gap_model needs basic blocks" : null;
  }

  /** What a reader must know about the front end's figures. */
  public static List<String> notes(Settings settings) {
    List<String> notes = new ArrayList<>();
    if (isTimed(settings) && settings.integer("levels") > 1) {
      boolean isNrp = settings.choice("fetch.front_end").equals("nrp");
      notes.add(
          "the timed instruction cache fills from its own bus after "
              + (isNrp ? "nrp.latency" : "fetch.wait")
              + " cycles, so the lower caches see only data");
    }
    if (settings.choice("fetch.prefetch").equals("prof-1")
        && settings.file("fetch.profile") == null) {
      notes.add(
          "without fetch.profile, prof-1 knows only the branches that have gone both ways so far");
    }
    return notes;
  }
}
