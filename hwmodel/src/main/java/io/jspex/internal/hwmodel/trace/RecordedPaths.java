package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fits a trace's wrong paths to a machine. A replay has no program to execute, so it uses the
 * recorded paths, shortened if need be, or refuses.
 */
final class RecordedPaths {
  private final TraceHeader trace;
  private final Settings settings;
  private final int depth;
  private final ReferenceSink sink;
  private final @Nullable PathCutter cutter;

  RecordedPaths(TraceHeader trace, Settings settings, ReferenceSink machine) {
    this.trace = trace;
    this.settings = settings;
    depth = settings.integer(PathOrigin.DEPTH);
    PathOrigin origin = trace.origin();
    boolean asRecorded = depth == 0 || (origin != null && origin.depth() == depth);
    cutter = asRecorded ? null : new PathCutter(machine, depth);
    sink = cutter == null ? machine : cutter;
  }

  /** Refuses what the header alone shows not to fit. */
  static void check(TraceHeader trace, Settings settings) {
    int depth = settings.integer(PathOrigin.DEPTH);
    PathOrigin origin = trace.origin();
    if (depth == 0) {
      return;
    }
    if (origin != null) {
      if (origin.depth() == 0) {
        throw hasNone(trace, depth);
      }
      if (origin.depth() < depth) {
        throw tooDeep(trace, depth, "were recorded with a depth of " + origin.depth());
      }
      String difference = origin.differenceFrom(settings);
      if (difference != null) {
        throw refusal(
            trace,
            "its wrong paths were executed with "
                + difference
                + "; record it again, or set wrongpath.depth=0");
      }
    }
    if (trace.fetches() != Fetches.FULL && (origin == null || origin.depth() != depth)) {
      throw refusal(
          trace,
          "a "
              + trace.fetches().label()
              + " trace does not show how long its wrong paths are, so they cannot be cut to"
              + " wrongpath.depth = "
              + depth
              + (origin == null
                  ? "; it needs the .spst file of an .sptr trace beside it"
                  : "; they were recorded with " + origin.depth()));
    }
  }

  /** Where to send the trace. */
  ReferenceSink sink() {
    return sink;
  }

  /** Refuses what only the whole trace shows not to fit, and otherwise returns the notes. */
  List<String> finish(Trace.Contents contents) {
    if (depth == 0) {
      return contents.hasWrongPaths()
          ? List.of("the trace's wrong paths were ignored, since wrongpath.depth = 0")
          : List.of();
    }
    PathOrigin origin = trace.origin();
    if (cutter == null) {
      return List.of();
    } else if (origin != null) {
      String note = "wrong paths were cut from a depth of " + origin.depth() + " to " + depth;
      return settings.flag("wrongpath.places_objects")
          ? List.of(note + ", but objects lie where the deeper paths placed them")
          : List.of(note);
    } else if (!contents.hasWrongPaths()) {
      throw hasNone(trace, depth);
    } else if (cutter.longestPath() < depth) {
      throw tooDeep(trace, depth, "have at most " + cutter.longestPath() + " instructions");
    }
    return List.of(
        "the trace does not say which predictor made its wrong paths, so the machine's branch.*"
            + " and wrongpath.* settings need not describe them");
  }

  /** The counters that cutting makes unknown. */
  List<String> unknownCounters() {
    if (cutter == null) {
      return List.of();
    }
    return cutter.countedBranches()
        ? List.of("wrongpath.unplaced")
        : List.of("wrongpath.unplaced", "wrongpath.unresolved_branches");
  }

  private static UsageException hasNone(TraceHeader trace, int depth) {
    return refusal(
        trace,
        "wrongpath.depth = "
            + depth
            + " needs recorded wrong paths, and the trace has none; record a run that executes"
            + " them, or set wrongpath.depth=0");
  }

  private static UsageException tooDeep(TraceHeader trace, int depth, String paths) {
    return refusal(
        trace,
        "wrongpath.depth = "
            + depth
            + " needs longer wrong paths than the trace's, which "
            + paths);
  }

  private static UsageException refusal(TraceHeader trace, String cause) {
    return new UsageException(trace.name() + ": " + cause);
  }
}
