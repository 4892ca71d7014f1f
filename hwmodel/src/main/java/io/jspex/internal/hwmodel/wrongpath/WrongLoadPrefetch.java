package io.jspex.internal.hwmodel.wrongpath;

import io.jspex.internal.hwmodel.memory.Hierarchy;

/**
 * Turns a wrong path's loads into prefetches, so that they are counted, classified and filtered as
 * any prefetcher's are. A load whose address needs one that missed in the L1 is not issued.
 *
 * <p>This is the wrong-path prefetcher of "Friendly Fire: Understanding the Effects of
 * Multiprocessor Prefetches", Enright Jerger, Hill and Lipasti, 2006, section 3.
 */
final class WrongLoadPrefetch implements WrongPathIssue {
  private final Hierarchy hierarchy;
  private final String cache;

  WrongLoadPrefetch(Hierarchy hierarchy, String cache) {
    this.hierarchy = hierarchy;
    this.cache = cache;
  }

  @Override
  public int issue(WrongPath path, int core, long now, int feedingStall) {
    long missed = 0;
    for (int op = 0; op < path.size(); op++) {
      if (path.kind(op) != WrongPath.READ) {
        continue;
      }
      boolean ready = (path.needs(op) & missed) == 0;
      if (!ready || !hierarchy.dataCache(core).holdsAddress(path.address(op))) {
        missed |= path.gives(op);
        if (ready) {
          hierarchy.prefetch(core, cache, path.address(op), path.length(op), false);
        }
      }
    }
    return 0;
  }
}
