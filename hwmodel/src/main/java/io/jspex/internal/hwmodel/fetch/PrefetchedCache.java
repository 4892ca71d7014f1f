package io.jspex.internal.hwmodel.fetch;

/** The instruction cache's tags, and the fate of each prefetched line in it. */
final class PrefetchedCache {
  /** A line that has arrived whole and is the latest used, so that using it changes nothing. */
  long settledLine = Tags.NO_LINE;

  private final Tags tags;
  private final FetchCounters counters;

  /** For a prefetch that has no outcome yet, its kind; otherwise {@link Request#DEMAND}. */
  private final byte[] openKinds;

  private final long[] initiated;

  PrefetchedCache(FetchSettings settings, FetchCounters counters) {
    this.counters = counters;
    tags = new Tags(settings.sets(), settings.ways());
    openKinds = new byte[tags.slots()];
    initiated = new long[tags.slots()];
  }

  boolean holds(long line) {
    return tags.find(line) != Tags.ABSENT;
  }

  void install(Request request) {
    int slot = tags.fill(request.line);
    evicted(slot);
    openKinds[slot] = (byte) (request.open ? request.kind : Request.DEMAND);
    initiated[slot] = request.initiated;
    request.open = false;
  }

  private void evicted(int slot) {
    settledLine = Tags.NO_LINE;
    if (openKinds[slot] != Request.DEMAND) {
      counters.prefetches[openKinds[slot]].useless.addToTotal(1);
      openKinds[slot] = Request.DEMAND;
    }
  }

  /**
   * A fetch asks for the line; returns whether it is here.
   *
   * @param late whether the fetch has to wait for its segment
   * @param gain whether it would have missed without prefetching
   */
  boolean use(long line, long cycle, boolean late, boolean gain) {
    int slot = tags.find(line);
    if (slot == Tags.ABSENT) {
      return false;
    }
    tags.touch(slot);
    if (openKinds[slot] != Request.DEMAND) {
      counters.prefetches[openKinds[slot]].used(late, gain, cycle - initiated[slot]);
      openKinds[slot] = Request.DEMAND;
    }
    return true;
  }

  void invalidate(long firstLine, long lastLine) {
    for (int slot = 0; slot < tags.slots(); slot++) {
      if (tags.dropWithin(slot, firstLine, lastLine)) {
        evicted(slot);
      }
    }
  }

  /** Gives the prefetches that are still unused their outcome, or with false none. */
  void closeAll(boolean asResident) {
    for (int slot = 0; slot < openKinds.length; slot++) {
      if (openKinds[slot] != Request.DEMAND && asResident) {
        counters.prefetches[openKinds[slot]].resident.addToTotal(1);
      }
      openKinds[slot] = Request.DEMAND;
    }
  }
}
