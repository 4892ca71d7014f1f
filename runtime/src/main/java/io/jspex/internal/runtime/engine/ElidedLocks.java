package io.jspex.internal.runtime.engine;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.Layouts;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import java.util.Objects;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The {@code ReentrantLock}s that one attempt elides. As in "Speculative Lock Elision: Enabling
 * Highly Concurrent Multithreaded Execution" (Rajwar and Goodman, 2001), the lock's own code runs,
 * but the machine is shown loads in place of the stores that the release will undo.
 */
public final class ElidedLocks {
  private final FieldSlot synchroniser;
  private final FieldSlot state;
  private final FieldSlot owner;
  private final ObjectArrayList<Object> elided = new ObjectArrayList<>();
  private final LongArrayList statesFound = new LongArrayList();

  public ElidedLocks(Layouts layouts) {
    synchroniser =
        field(
            layouts,
            ReentrantLock.class,
            "sync",
            "Ljava/util/concurrent/locks/ReentrantLock$Sync;");
    state = field(layouts, AbstractQueuedSynchronizer.class, "state", "I");
    owner =
        field(
            layouts,
            AbstractQueuedSynchronizer.class,
            "exclusiveOwnerThread",
            "Ljava/lang/Thread;");
  }

  private static FieldSlot field(Layouts layouts, Class<?> type, String name, String descriptor) {
    return Objects.requireNonNull(layouts.find(type, name, descriptor), name);
  }

  /** The object that holds a lock's state; null for anything but a {@code ReentrantLock}. */
  public @Nullable Object synchroniserOf(Object lock) {
    return lock instanceof ReentrantLock
        ? RawHeap.readReference(lock, synchroniser.realOffset())
        : null;
  }

  public boolean isFree(Object sync) {
    return stateOf(sync) == 0;
  }

  /** Of any synchroniser that can have an owner. */
  public @Nullable Object ownerOf(Object sync) {
    return RawHeap.readReference(sync, owner.realOffset());
  }

  boolean isHeldByAnother(Object sync) {
    return !isFree(sync) && ownerOf(sync) != Thread.currentThread();
  }

  private long stateOf(Object sync) {
    return RawHeap.read(sync, state.realOffset(), ValueType.INT);
  }

  FieldSlot stateField() {
    return state;
  }

  void add(Object sync) {
    if (!contains(sync)) {
      elided.add(sync);
      statesFound.add(stateOf(sync));
    }
  }

  boolean covers(Object base, long realOffset) {
    return (realOffset == state.realOffset() || realOffset == owner.realOffset()) && contains(base);
  }

  private boolean contains(Object sync) {
    for (int i = 0; i < elided.size(); i++) {
      if (elided.get(i) == sync) {
        return true;
      }
    }
    return false;
  }

  /** If not, the hidden stores would have an effect after all. */
  boolean areAsFound() {
    for (int i = 0; i < elided.size(); i++) {
      if (stateOf(elided.get(i)) != statesFound.get(i)) {
        return false;
      }
    }
    return true;
  }

  void clear() {
    if (!elided.isEmpty()) {
      elided.clear();
      statesFound.clear();
    }
  }
}
