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
    return isTimed(settings)
        ? new TimedFrontEnd(FetchSettings.of(settings), code, filter, counters, context)
        : null;
  }

  public static boolean isTimed(Settings settings) {
    return settings.choice("fetch.front_end").equals("timed");
  }

  /** Why the front end needs a source that has instructions, as a clause; null if it does not. */
  public static @Nullable String needForInstructions(Settings settings) {
    return isTimed(settings) ? "fetch.front_end = timed times instructions" : null;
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
      notes.add(
          "the timed instruction cache fills from its own bus after fetch.wait cycles, so the"
              + " lower caches see only data");
    }
    if (settings.choice("fetch.prefetch").equals("prof-1")
        && settings.file("fetch.profile") == null) {
      notes.add(
          "without fetch.profile, prof-1 knows only the branches that have gone both ways so far");
    }
    return notes;
  }
}
