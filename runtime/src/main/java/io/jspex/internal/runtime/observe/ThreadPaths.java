package io.jspex.internal.runtime.observe;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.wrongpath.Stop;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import io.jspex.internal.runtime.heap.Placement;
import io.jspex.internal.runtime.wrongpath.PathCheck;
import io.jspex.internal.runtime.wrongpath.PathTranslator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Joins one thread's interpreted paths to its correct one. */
final class ThreadPaths implements PathTranslator.Context {
  /** What all threads' paths have in common. */
  static final class Totals {
    private static final int PERCENT_WORTH_A_NOTE = 1;

    final boolean placesObjects;
    final PathCheck.@Nullable Tally checked;
    private long paths;
    private long frameless;
    private long accesses;
    private long unplaced;

    Totals(Settings settings) {
      placesObjects = settings.flag("wrongpath.places_objects");
      checked = settings.integer("wrongpath.check") > 0 ? new PathCheck.Tally() : null;
    }

    void addTo(Map<String, Object> figures, List<String> notes) {
      if (checked != null) {
        checked.addTo(figures, notes);
      }
      if (100 * unplaced > PERCENT_WORTH_A_NOTE * accesses) {
        notes.add(
            100 * unplaced / accesses
                + "% of the wrong paths' accesses were left out, since their objects had no address"
                + " yet; wrongpath.places_objects=true keeps them");
      }
      if (100 * frameless > PERCENT_WORTH_A_NOTE * paths) {
        notes.add(
            100 * frameless / paths
                + "% of the wrong paths were not executed: they began on a virtual thread, in very"
                + " deep recursion, or in a method that was entered before recording began");
      }
    }
  }

  final PathTranslator records;
  final PathCheck check;
  private final Translator translator;
  private final ThreadStream stream;
  private final Totals totals;

  ThreadPaths(Translator translator, ThreadStream stream, Totals totals) {
    this.translator = translator;
    this.stream = stream;
    this.totals = totals;
    check = new PathCheck(totals.checked != null ? totals.checked : new PathCheck.Tally());
    records = new PathTranslator(this, check);
  }

  @Override
  public int resolveBranch(boolean taken) {
    translator.resolveBranch(stream, taken);
    return stream.branchSite;
  }

  @Override
  public long addressOf(Object object) {
    if (!translator.wantsReferences()) {
      return 0;
    }
    Placement placement =
        totals.placesObjects
            ? translator.placementOf(stream, object)
            : translator.names.guest.addresses.find(object);
    return placement == null ? 0 : placement.address;
  }

  @Override
  public long nextAddress(long bytesBefore, long bytes) {
    return translator.names.space.peek(translator.core(), bytesBefore, bytes);
  }

  @Override
  public void deliver(WrongPath path) {
    if (translator.wantsReferences()) {
      totals.paths++;
      totals.frameless += path.stop == Stop.NO_FRAME ? 1 : 0;
      totals.unplaced += path.unplaced;
      totals.accesses += path.unplaced;
      for (int op = 0; op < path.size(); op++) {
        totals.accesses += path.kind(op) == WrongPath.INSTRUCTIONS ? 0 : 1;
      }
      translator.sink.wrongPath(path);
    }
  }
}
