package io.jspex.internal.runtime.interpret;

import static io.jspex.internal.hwmodel.chunks.ChunkBody.Effect.ACQUIRED;
import static io.jspex.internal.hwmodel.chunks.ChunkBody.Effect.HELD;
import static io.jspex.internal.hwmodel.chunks.ChunkBody.Effect.RELEASED;
import static io.jspex.internal.hwmodel.chunks.ChunkBody.Effect.STOP;

import io.jspex.internal.hwmodel.chunks.AccessQueues;
import io.jspex.internal.hwmodel.chunks.ChunkBody.Effect;
import io.jspex.internal.hwmodel.chunks.Halt;
import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.Layouts;
import java.util.Objects;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Locks inside chunks. A monitor is a word in its object's header, with its owner and its depth,
 * which a chunk loads and stores like any other. A {@code ReentrantLock} runs its own code, after a
 * test of its state and its owner: to the hardware those two are the lock word.
 */
final class ChunkLocks {
  private static final long DEPTH_MASK = 0xFFFF_FFFFL;

  /** Why the latest effect was a stop. */
  Halt halt = Halt.LOCK;

  private final ChunkMemory memory;
  private final AccessQueues queues;
  private final HostThreadView thread;
  private final FieldSlot synchroniser;
  private final FieldSlot state;
  private final FieldSlot owner;

  ChunkLocks(ChunkMemory memory, AccessQueues queues, HostThreadView thread, Layouts layouts) {
    this.memory = memory;
    this.queues = queues;
    this.thread = thread;
    synchroniser =
        Objects.requireNonNull(
            layouts.find(
                ReentrantLock.class, "sync", "Ljava/util/concurrent/locks/ReentrantLock$Sync;"));
    Class<?> type = AbstractQueuedSynchronizer.class;
    state = Objects.requireNonNull(layouts.find(type, "state", "I"));
    owner =
        Objects.requireNonNull(layouts.find(type, "exclusiveOwnerThread", "Ljava/lang/Thread;"));
  }

  Effect test(@Nullable Object lock) {
    memory.peek(Objects.requireNonNull(lock), synchroniser);
    Object sync = memory.reference;
    if (sync == null) {
      return stop(Halt.EXCEPTION);
    }
    long holds = probe(sync, state);
    probe(sync, owner);
    return holds == 0 || memory.reference == thread.thread() ? ACQUIRED : HELD;
  }

  private long probe(Object sync, FieldSlot field) {
    return memory.read(ChunkLog.PROBE, sync, field.offset(), field.realOffset(), field.type());
  }

  Effect enter(@Nullable Object monitor) {
    return change(monitor, true);
  }

  Effect exit(@Nullable Object monitor) {
    return change(monitor, false);
  }

  private Effect change(@Nullable Object monitor, boolean enters) {
    if (monitor == null) {
      return stop(Halt.EXCEPTION);
    }
    long address =
        monitor instanceof Phantom phantom ? phantom.address : thread.lockWordOf(monitor);
    if (address == 0 || !memory.mayChange()) {
      return stop(Halt.FRAME);
    }
    boolean isReal = !(monitor instanceof Phantom);
    long word =
        queues.findStore(address) ? queues.foundValue() : isReal ? thread.lockStateOf(monitor) : 0;
    boolean isOwn = (word & ~DEPTH_MASK) == thread.lockBits();
    boolean frees = !enters && (word & DEPTH_MASK) == 1;
    if (!enters && (!isOwn || (frees && isReal && thread.hasEntrants(monitor)))) {
      return stop(isOwn ? Halt.LOCK : Halt.EXCEPTION);
    }
    queues.load(address, Long.BYTES, memory.site, word, null, true, memory.log.size());
    if (word != 0 && !isOwn) {
      memory.log(ChunkLog.PROBE, monitor, 0);
      return HELD;
    }
    memory.log(enters ? ChunkLog.ENTER : ChunkLog.EXIT, monitor, 0).value = word;
    long changed = enters ? (word | thread.lockBits()) + 1 : frees ? 0 : word - 1;
    queues.store(address, Long.BYTES, memory.site, changed, null, true);
    return enters ? ACQUIRED : RELEASED;
  }

  private Effect stop(Halt cause) {
    halt = cause;
    return STOP;
  }
}
