package io.jspex.internal.hwmodel.memory;

import com.carrotsearch.hppc.ObjectArrayList;

/** Everything that sends its misses to one cache. */
final class CachesAbove implements Upstream {
  private final ObjectArrayList<Upstream> members = new ObjectArrayList<>();

  void add(Upstream member) {
    members.add(member);
  }

  @Override
  public boolean holds(long line) {
    for (int i = 0; i < members.size(); i++) {
      if (members.get(i).holds(line)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean backInvalidate(long line) {
    boolean dirty = false;
    for (int i = 0; i < members.size(); i++) {
      dirty |= members.get(i).backInvalidate(line);
    }
    return dirty;
  }
}
