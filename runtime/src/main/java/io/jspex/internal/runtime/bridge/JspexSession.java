package io.jspex.internal.runtime.bridge;

import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/** What the observed threads and the model thread share, from one start to its stop. */
public final class JspexSession {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long NEWEST = UNSAFE.objectFieldOffset(JspexSession.class, "newest");
  private static final long TAKEN = UNSAFE.objectFieldOffset(JspexSession.class, "sparesTaken");
  private static final int SPARES = 64;

  /** The head of the list of channels. Threads add themselves; the model thread unlinks. */
  public volatile @Nullable JspexChannel newest;

  public volatile @Nullable Thread modelThread;
  public volatile boolean recording;

  /** Null unless the threads have work of the runtime's to do. */
  public volatile JspexCompanion.@Nullable Source companions;

  /** The latest region to open of those that are open. Every thread counts as being in it. */
  public volatile @Nullable String openRegion;

  /** Rises as the model works, so that a thread can tell a busy model from a stuck one. */
  public volatile int heartbeat;

  /** The chunks that one thread may be ahead. The model lowers it when many threads are busy. */
  public volatile int maxBacklog = 4;

  /** Why a thread had to stop the recording. */
  public volatile @Nullable String failure;

  /** A ring of zeroed arrays of records: the model thread gives, and any thread takes. */
  private final long[] @Nullable [] spares = new long[SPARES][];

  private volatile int sparesGiven;
  private volatile int sparesTaken;

  public void giveSpare(long[] zeroed) {
    int given = sparesGiven;
    if (given - sparesTaken < SPARES) {
      spares[given & (SPARES - 1)] = zeroed;
      sparesGiven = given + 1;
    }
  }

  long @Nullable [] takeSpare() {
    int taken = sparesTaken;
    long[] spare = taken == sparesGiven ? null : spares[taken & (SPARES - 1)];
    return spare != null && UNSAFE.compareAndSetInt(this, TAKEN, taken, taken + 1) ? spare : null;
  }

  JspexChannel channelOf(Thread thread) {
    for (JspexChannel channel = newest; channel != null; channel = channel.older) {
      if (channel.thread == thread) {
        return channel;
      }
    }
    JspexChannel channel = new JspexChannel(this, thread);
    do {
      channel.older = newest;
    } while (!UNSAFE.compareAndSetReference(this, NEWEST, channel.older, channel));
    return channel;
  }

  /** Sends every thread's next record down the slow path, where it sees what has changed here. */
  public void announceChange() {
    for (JspexChannel channel = newest; channel != null; channel = channel.older) {
      channel.limit = 0;
    }
  }

  public void fail(String reason) {
    failure = reason;
    recording = false;
    announceChange();
  }
}
