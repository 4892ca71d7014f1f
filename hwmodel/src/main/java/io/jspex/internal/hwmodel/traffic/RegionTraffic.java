package io.jspex.internal.hwmodel.traffic;

import io.jspex.internal.hwmodel.memory.Hierarchy;
import io.jspex.internal.hwmodel.result.RunResult.Row;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives a region all of its own traffic and none of anything else's: it begins with empty caches,
 * and ends by writing back what it has dirtied.
 *
 * <p>"Understanding the Impact of Memory Access Patterns in Intel Processors", Monil, Lee, Vetter
 * and Malony, 2020, has the same effect from arrays that dwarf the cache. Our choices: neither step
 * takes time; nested regions take neither; and with several threads a region lasts from the first
 * core's entry to that core's exit.
 */
public final class RegionTraffic {
  private static final int CLOSED = -1;

  private final Hierarchy hierarchy;
  private final Counters counters;
  private final boolean empties;
  private final boolean drains;
  private final @Nullable Predictions predictions;
  private int opener = CLOSED;
  private boolean sawRegion;
  private boolean shared;

  public RegionTraffic(Settings settings, Hierarchy hierarchy, Counters counters) {
    this.hierarchy = hierarchy;
    this.counters = counters;
    empties = settings.flag("traffic.empty_at_entry");
    drains = settings.flag("traffic.drain_at_exit");
    predictions = settings.flag("traffic.predict") ? new Predictions(settings, counters) : null;
  }

  public boolean seesAccesses() {
    return predictions != null;
  }

  public void access(long address, int size, boolean write) {
    if (predictions != null && (opener != CLOSED || !sawRegion)) {
      predictions.shape.access(address, size, write);
    }
  }

  /** A core that was in no region enters one. */
  public void enter(int core) {
    if (opener != CLOSED) {
      shared = true;
      return;
    }
    opener = core;
    sawRegion = true;
    if (empties) {
      copyBack(false);
      hierarchy.invalidate(0, 0);
    }
    if (predictions != null) {
      predictions.begin();
    }
  }

  /**
   * A core is about to be in no region.
   *
   * @param counted whether the region is still being counted
   */
  public void leave(int core, boolean counted) {
    if (core != opener) {
      return;
    }
    opener = CLOSED;
    if (drains) {
      copyBack(counted);
    }
    if (predictions != null) {
      predictions.end();
    }
  }

  /** The core whose region is still open; negative if none is. */
  public int opener() {
    return opener;
  }

  private void copyBack(boolean counted) {
    counters.chargeTo(Counters.NO_SITE, Counters.NO_SITE, Counters.NO_SITE);
    counters.setCounting(counted);
    hierarchy.copyBack(0, 0);
    counters.setCounting(hierarchy.context.counting);
  }

  /** A run without regions is one stretch to predict. */
  public void finish(
      Map<String, Number> figures, Map<String, List<Row>> tables, List<String> notes) {
    if (drains && !sawRegion) {
      notes.add("there was no region to drain; flush_at_end counts the lines still dirty");
    }
    if (shared && (empties || drains)) {
      notes.add(
          "several cores were in a region, and the caches were emptied or drained as the first"
              + " entered and left it, wherever the others then were");
    }
    if (predictions != null) {
      if (!sawRegion) {
        predictions.end();
      }
      predictions.finish(figures, tables, notes);
    }
  }
}
