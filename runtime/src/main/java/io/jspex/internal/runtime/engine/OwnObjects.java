package io.jspex.internal.runtime.engine;

import com.carrotsearch.hppc.ObjectArrayList;
import com.carrotsearch.hppc.ObjectIdentityHashSet;
import org.jspecify.annotations.Nullable;

/**
 * The objects that a running body has allocated since it last published anything. No other task can
 * reach them, so their stores need not wait for their simulated time.
 */
final class OwnObjects {
  /** Most bodies own a few objects, for which a scan beats an identity hash. */
  private static final int LONGEST_SCAN = 16;

  private final ObjectArrayList<Object> recent = new ObjectArrayList<>();
  private @Nullable ObjectIdentityHashSet<Object> older;

  void add(Object object) {
    if (recent.size() == LONGEST_SCAN) {
      if (older == null) {
        older = new ObjectIdentityHashSet<>();
      }
      older.addAll(recent);
      recent.clear();
    }
    recent.add(object);
  }

  boolean contains(Object object) {
    for (int i = recent.size() - 1; i >= 0; i--) {
      if (recent.get(i) == object) {
        return true;
      }
    }
    return older != null && older.contains(object);
  }

  boolean isEmpty() {
    return recent.isEmpty();
  }

  void clear() {
    if (!recent.isEmpty()) {
      recent.clear();
      older = null;
    }
  }
}
