package io.jspex.internal.runtime.threads;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.ObjectObjectIdentityHashMap;
import com.carrotsearch.hppc.cursors.ObjectCursor;
import io.jspex.internal.hwmodel.threads.ModelThread;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The guest threads that have started and not yet ended. */
final class GuestThreads {
  private final ObjectObjectIdentityHashMap<Object, GuestThread> byThread =
      new ObjectObjectIdentityHashMap<>();
  private final IntObjectHashMap<GuestThread> byId = new IntObjectHashMap<>();

  /** Read by the keeper. */
  private volatile int count;

  private int nonDaemons;

  void add(GuestThread thread) {
    byThread.put(thread.thread, thread);
    byId.put(thread.model.id, thread);
    count = byId.size();
    nonDaemons += thread.daemon ? 0 : 1;
  }

  void remove(GuestThread thread) {
    byThread.remove(thread.thread);
    byId.remove(thread.model.id);
    count = byId.size();
    nonDaemons -= thread.daemon ? 0 : 1;
  }

  @Nullable GuestThread find(@Nullable Object thread) {
    return thread == null ? null : byThread.get(thread);
  }

  GuestThread of(ModelThread model) {
    return byId.get(model.id);
  }

  int count() {
    return count;
  }

  /** Whether the JVM still has a reason to go on. */
  boolean hasNonDaemons() {
    return nonDaemons > 0;
  }

  /** In the order in which they started. */
  List<GuestThread> all() {
    List<GuestThread> all = new ArrayList<>();
    for (ObjectCursor<GuestThread> cursor : byId.values()) {
      all.add(cursor.value);
    }
    all.sort(Comparator.comparingInt(thread -> thread.model.id));
    return all;
  }
}
