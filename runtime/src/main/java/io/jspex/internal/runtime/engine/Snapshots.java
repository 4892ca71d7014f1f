package io.jspex.internal.runtime.engine;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.runtime.guest.StoreWatcher;
import io.jspex.internal.runtime.heap.ValueType;

/** The snapshots of all live attempts, which have to hear of each store before it happens. */
@SuppressWarnings("ReferenceEquality")
public final class Snapshots implements StoreWatcher {
  private final int lineSize;
  private final ObjectArrayList<Snapshot> live = new ObjectArrayList<>();

  /** How many attempts track each line. */
  private final LongIntHashMap trackers = new LongIntHashMap();

  public Snapshots(Settings settings) {
    lineSize = settings.integer("line_size");
  }

  long lineOf(long address) {
    return address / lineSize;
  }

  void add(Snapshot snapshot, long line, boolean isFirst) {
    trackers.addTo(line, 1);
    if (isFirst) {
      live.add(snapshot);
    }
  }

  void remove(Snapshot snapshot, LongArrayList lines) {
    for (int i = 0; i < lines.size(); i++) {
      if (trackers.addTo(lines.get(i), -1) == 0) {
        trackers.remove(lines.get(i));
      }
    }
    for (int i = 0; i < live.size(); i++) {
      if (live.get(i) == snapshot) {
        live.set(i, live.get(live.size() - 1));
        live.removeLast();
      }
    }
  }

  @Override
  public boolean isWatching() {
    return !live.isEmpty();
  }

  @Override
  public void beforeStore(Object base, long realOffset, ValueType type, long address) {
    long line = lineOf(address);
    for (int i = trackers.containsKey(line) ? live.size() - 1 : -1; i >= 0; i--) {
      if (live.get(i).tracks(line)) {
        live.get(i).preserve(base, realOffset, type, address);
      }
    }
  }
}
