package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.wrongpath.WrongPaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What a replay cannot know, because five bytes hold only a kind and an address. */
final class FiveByteLosses {
  private FiveByteLosses() {}

  /** Refuses a machine whose wrong paths depend on more than the records hold. */
  static void check(TraceHeader trace, Settings settings) {
    if (!WrongPaths.areExecuted(settings)) {
      return;
    }
    Map<String, Object> machine = settings.effective();
    Object issue = machine.getOrDefault("wrongpath.issue", "all");
    if (!issue.equals("all")) {
      throw new UsageException(
          "%s: wrongpath.issue = %s needs the dependences between loads, which five-byte records do"
                  .formatted(trace.name(), issue)
              + " not hold; jspex's own format does");
    }
    if (trace.fetches() == Fetches.MEMORY && Boolean.TRUE.equals(machine.get("wrongpath.fetch"))) {
      throw new UsageException(
          trace.name() + ": wrongpath.fetch needs fetches, and a memory trace has none");
    }
  }

  static List<String> notes(TraceHeader trace) {
    List<String> notes = new ArrayList<>();
    notes.add(
        "five-byte records hold no sizes, cores, regions, branches or dependences: every reference"
            + " is a word on core 0, all are counted, and a misprediction shows only by its wrong"
            + " path's records");
    if (trace.fetches() != Fetches.FULL) {
      notes.add(
          "a "
              + trace.fetches().label()
              + " trace leaves out instructions, so they are not reported, and cycles lacks their"
              + " time"
              + (trace.fetches() == Fetches.CACHE_LINE
                  ? "; each fetch record counts as one access and one cycle"
                  : ""));
    }
    return notes;
  }

  static List<String> unknownCounters(TraceHeader trace) {
    List<String> names =
        new ArrayList<>(
            List.of(
                "branches",
                "allocations",
                "allocated_bytes",
                "wrongpath.stops",
                "wrongpath.unplaced",
                "wrongpath.unresolved_branches",
                "wrongpath.length",
                "wrongpath.stores"));
    if (trace.fetches() != Fetches.FULL) {
      names.addAll(List.of("instructions", "wrongpath.instructions"));
    }
    return names;
  }
}
