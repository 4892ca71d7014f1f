package io.jspex.internal.hwmodel.trace;

import java.util.ArrayList;
import java.util.List;

/** What a replay cannot know, because five bytes hold only a kind and an address. */
final class FiveByteLosses {
  private FiveByteLosses() {}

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
